using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace FlowShop.Primitives;

/// <summary>A vector of one lane, which is a plain number.</summary>
/// <remarks>It serves processors that have no vector instructions, and tests hold the real vectors to it.</remarks>
internal readonly struct ScalarLane<T>(T value) : ILanes<ScalarLane<T>, T>
    where T : struct, IBinaryNumber<T>
{
    private readonly T _value = value;

    public static int Count => 1;

    [MethodImpl(AggressiveInlining)]
    public static ScalarLane<T> operator +(ScalarLane<T> left, ScalarLane<T> right) => new(left._value + right._value);

    [MethodImpl(AggressiveInlining)]
    public static ScalarLane<T> operator -(ScalarLane<T> left, ScalarLane<T> right) => new(left._value - right._value);

    [MethodImpl(AggressiveInlining)]
    public static ScalarLane<T> operator *(ScalarLane<T> left, ScalarLane<T> right) => new(left._value * right._value);

    [MethodImpl(AggressiveInlining)]
    public static ScalarLane<T> operator &(ScalarLane<T> left, ScalarLane<T> right) => new(left._value & right._value);

    [MethodImpl(AggressiveInlining)]
    public static ScalarLane<T> Broadcast(T value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static ScalarLane<T> Load(ref readonly T source, nint offset) =>
        new(Unsafe.Add(ref Unsafe.AsRef(in source), offset));

    [MethodImpl(AggressiveInlining)]
    public static void Store(ScalarLane<T> lanes, ref T destination, nint offset) =>
        Unsafe.Add(ref destination, offset) = lanes._value;

    [MethodImpl(AggressiveInlining)]
    public static ScalarLane<T> Max(ScalarLane<T> left, ScalarLane<T> right) =>
        new(T.MaxNative(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static ScalarLane<T> LessThanMask(ScalarLane<T> left, ScalarLane<T> right) =>
        new(left._value < right._value ? T.AllBitsSet : T.Zero);

    [MethodImpl(AggressiveInlining)]
    public static ScalarLane<T> Select(ScalarLane<T> mask, ScalarLane<T> set, ScalarLane<T> clear) =>
        new((mask._value & set._value) | (~mask._value & clear._value));

    [MethodImpl(AggressiveInlining)]
    public static ulong LessThanBits(ScalarLane<T> left, ScalarLane<T> right) => left._value < right._value ? 1UL : 0UL;
}
