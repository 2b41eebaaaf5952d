namespace Scoreline.Contracts;

/// <summary>Part of a list. Pass <paramref name="Next"/> as <c>cursor</c> for the rest; it is null at the end.</summary>
public sealed record Page<T>(IReadOnlyList<T> Items, string? Next = null);

/// <summary>The id of something that was stored.</summary>
public sealed record Receipt(string Id);
