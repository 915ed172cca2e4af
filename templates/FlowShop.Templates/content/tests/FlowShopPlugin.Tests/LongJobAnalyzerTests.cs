using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

public class LongJobAnalyzerTests : AnalyzerConformance<LongJobAnalyzer>;
