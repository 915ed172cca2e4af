using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

/// <summary>Inherits the tests that every constraint must pass. Add tests of your own here.</summary>
public class NearListedPlaceTests : ConstraintConformance<NearListedPlace>;
