using System.Runtime.CompilerServices;
using FlowShop.Primitives;

namespace FlowShop.Tests;

public class AlignedTests
{
    [Test]
    public void Indexer_WithinTheLength_ReachesTheSameElementsAsSlice()
    {
        var array = new Aligned<int>(3);

        array[0] = 7;
        array[2] = 9;

        Assert.That(array.Slice(0, 3).ToArray(), Is.EqualTo(new[] { 7, 0, 9 }));
        Assert.That(array.Slice(2, 1).ToArray(), Is.EqualTo(new[] { 9 }));
    }

    [Test]
    public void Arrays_OfAnySize_StartOnACacheLine_AreZero_AndDoNotOverlap()
    {
        var arrays = Enumerable.Range(0, 200).Select(index => new Aligned<short>(1 + (index * 37))).ToList();

        foreach (var (index, array) in arrays.Index())
        {
            var elements = array.Slice(0, 1 + (index * 37));
            Assert.That(Unsafe.ByteOffset(ref Unsafe.NullRef<short>(), ref array[0]) % 64, Is.EqualTo(nint.Zero));
            Assert.That(elements.ContainsAnyExcept((short)0), Is.False);
            elements.Fill(-1);
        }
    }

    [TestCase(3, 3, TestName = "Indexer_JustPastTheEnd_Throws")]
    [TestCase(3, -1, TestName = "Indexer_JustBeforeTheStart_Throws")]
    [TestCase(0, 0, TestName = "Indexer_OfAnEmptyArray_Throws")]
    public void Indexer_OutsideTheLength_Throws(int length, int index)
    {
        var array = new Aligned<int>(length);

        Assert.That(() => array[index], Throws.TypeOf<IndexOutOfRangeException>());
    }

    [TestCase(0, 4, TestName = "Slice_LongerThanTheArray_Throws")]
    [TestCase(3, 1, TestName = "Slice_JustPastTheEnd_Throws")]
    [TestCase(-1, 1, TestName = "Slice_JustBeforeTheStart_Throws")]
    [TestCase(1, -1, TestName = "Slice_OfNegativeLength_Throws")]
    public void Slice_OutsideTheLength_Throws(int start, int length)
    {
        var array = new Aligned<int>(3);

        Assert.That(() => array.Slice(start, length).Length, Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void Slice_OfNothingAtTheEnd_IsEmpty([Values(0, 3)] int length)
    {
        var array = new Aligned<int>(length);

        Assert.That(array.Slice(length, 0).IsEmpty, Is.True);
    }

    [Test]
    public void Constructor_WithANegativeLength_Throws() =>
        Assert.That(() => new Aligned<int>(-1), Throws.TypeOf<ArgumentOutOfRangeException>());
}
