using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

/// <summary>Inherits the tests that every analyzer must pass. Add tests of your own here.</summary>
public class LongJobAnalyzerTests : AnalyzerConformance<LongJobAnalyzer>;
