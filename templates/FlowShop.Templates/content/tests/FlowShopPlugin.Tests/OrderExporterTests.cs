using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

/// <summary>Inherits the tests that every exporter must pass. Add tests of your own here.</summary>
public class OrderExporterTests : ExporterConformance<OrderExporter>;
