using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace FlowShop.Moves;

// The sources from which the lanes read times and setups. They are structs, so that the JIT compiles the scheduling
// loop once for each of them, with no call in it.
internal sealed partial class BlockLanes<T, TLanes>
{
    /// <summary>A vector of times or setups for each machine.</summary>
    private interface IMachineValues
    {
        /// <summary>One machine's vector. Each source uses only one of the two ways to name the machine.</summary>
        /// <param name="machine">The machine's number.</param>
        /// <param name="row">That number times <see cref="PositionTables{T, TLanes}.Stride"/>.</param>
        TLanes this[nint machine, nint row] { get; }
    }

    /// <summary>The setups of a shop that has none.</summary>
    private readonly struct Zeros : IMachineValues
    {
        public TLanes this[nint machine, nint row]
        {
            [MethodImpl(AggressiveInlining)]
            get => default;
        }
    }

    /// <summary>A row of the <see cref="JobTables{T}"/>, for a job that is the same in every lane.</summary>
    private readonly ref struct SameInEveryLane(ref T values) : IMachineValues
    {
        private readonly ref T _values = ref values;

        public TLanes this[nint machine, nint row]
        {
            [MethodImpl(AggressiveInlining)]
            get => TLanes.Broadcast(Unsafe.Add(ref _values, machine));
        }
    }

    /// <summary>Neighbouring columns of the <see cref="PositionTables{T, TLanes}"/>, one for each lane.</summary>
    private readonly ref struct ByPosition(ref T firstColumn) : IMachineValues
    {
        private readonly ref T _firstColumn = ref firstColumn;

        public TLanes this[nint machine, nint row]
        {
            [MethodImpl(AggressiveInlining)]
            get => TLanes.Load(in _firstColumn, row);
        }
    }
}
