using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

public class OrderExporterTests : ExporterConformance<OrderExporter>;
