using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

/// <summary>Inherits the tests that every estimator must pass. Add tests of your own here.</summary>
public class InversionEstimatorTests : EstimatorConformance<InversionEstimator>;
