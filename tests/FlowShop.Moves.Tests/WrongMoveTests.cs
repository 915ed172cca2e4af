namespace FlowShop.Tests;

/// <summary>The kernels check no bounds, so a working order must refuse each wrong argument itself.</summary>
public class WrongMoveTests
{
    private static readonly Instance Shop = Instances.Taillard(1);
    private static readonly int[] Jobs = [4, 2, 0, 7, 9];

    private static IEnumerable<TestCaseData> Cases =>
        [
            Case("remove before the start", order => order.RemoveAt(-1), "give 0 to 4"),
            Case("remove past the end", order => order.RemoveAt(5), "give 0 to 4"),
            Case("insert past the end", order => order.Insert(6, 1), "give 0 to 5"),
            Case("insert a job twice", order => order.Insert(0, 7), "in the order already"),
            Case("insert an unknown job", order => order.InsertAtBest(20), "0 to 19"),
            Case("price a job that is in", order => order.InsertionCosts(4), "in the order already"),
            Case("price an unknown job", order => order.BestPosition(-1), "0 to 19"),
            Case("swap past the end", order => order.Swap(0, 5), "give 0 to 4"),
            Case("price swaps past the end", order => order.SwapCosts(5), "give 0 to 4"),
            Case("move an empty block", order => order.MoveBlock(0, 0, 1), "1 or more"),
            Case("move a block past the end", order => order.MoveBlock(0, 2, 4), "give 0 to 3"),
            Case("price too many blocks", order => order.BestBlockMoves(1, 4, 2), "blockCount"),
            Case("move a job past the end", order => order.MoveToBest(5), "give 0 to 4"),
            Case("reset with a repeat", order => order.Reset([1, 2, 1]), "twice"),
            Case("reset with an unknown job", order => order.Reset([1, 20]), "0 to 19"),
            Case("copy another objective", order => order.CopyFrom(new(Shop, Objective.WeightedCompletion)), "differ"),
            Case("copy another shop", order => order.CopyFrom(new(Instances.Taillard(2), order.Objective)), "differ"),
        ];

    [TestCaseSource(nameof(Cases))]
    public void AWrongMove_IsRefused_AndChangesNothing(Action<WorkingOrder> move, string message)
    {
        var order = new WorkingOrder(Shop, Objective.Makespan);
        order.Reset(Jobs);

        Assert.That(() => move(order), Throws.InstanceOf<ArgumentException>().With.Message.Contains(message));
        Assert.That(order.Jobs.ToArray(), Is.EqualTo(Jobs));
        Assert.That(order.Cost, Is.EqualTo(Reference.Cost(Shop, Jobs)));
    }

    [Test]
    public void Constructor_RefusesAnObjectiveThatTheShopDoesNotSuit() =>
        Assert.That(() => new WorkingOrder(Shop, Objective.WeightedTardiness), Throws.TypeOf<InputException>());

    [Test]
    public void Constructor_RefusesAWidthThatNoVectorHas() =>
        Assert.That(() => new WorkingOrder(Shop, Objective.Makespan, 64), Throws.TypeOf<ArgumentOutOfRangeException>());

    private static TestCaseData Case(string name, Action<WorkingOrder> move, string message) =>
        new TestCaseData(move, message).SetArgDisplayNames(name);
}
