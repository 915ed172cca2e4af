using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

public class InversionEstimatorTests : EstimatorConformance<InversionEstimator>;
