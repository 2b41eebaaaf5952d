using Scoreline.Contracts;
using Scoreline.Data.Tables;

namespace Scoreline.Data.Reading;

/// <summary>A cell that does not hold what its column must. The table has it as missing.</summary>
/// <param name="Row">Its place in the batch.</param>
public sealed record CellFault(int Row, string Column, string Cause);

/// <param name="FirstRow">How many rows came before this batch.</param>
public sealed record Batch(Table Table, long FirstRow, IReadOnlyList<CellFault> Faults)
{
    /// <summary>The table, if no cell is at fault.</summary>
    /// <exception cref="InputException">A cell is at fault.</exception>
    public Table Sound() => Faults.MinBy(fault => fault.Row) is { } first
        ? throw new InputException($"In row {FirstRow + first.Row + 1}, '{first.Column}' {first.Cause}.")
        : Table;
}
