namespace Scoreline.Contracts;

/// <summary>Why someone is making a change. It goes into the audit trail.</summary>
public sealed record Justification(string Reason);
