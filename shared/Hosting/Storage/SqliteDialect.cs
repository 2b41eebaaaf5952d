using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Scoreline.Hosting.Storage;

/// <summary>Rewrites the few PostgreSQL forms that the services use and SQLite lacks, so that each query is written once.</summary>
internal static partial class SqliteDialect
{
    // Queries are constants with parameters, so the cache cannot grow with use.
    private static readonly ConcurrentDictionary<string, string> Translated = new();

    public static string Translate(string sql) => Translated.GetOrAdd(sql, static sql =>
        AnyOf().Replace(RowLock().Replace(Schema().Replace(sql, "$1_"), ""), "in $1")
            .Replace(Session.ByIndex, "", StringComparison.Ordinal)
            .Replace("bigint generated always as identity primary key", "integer primary key autoincrement", StringComparison.Ordinal));

    [GeneratedRegex(@"\b(platform|ingestion|binning|training|scoring|monitoring|gateway)\.(?=[a-z])")]
    private static partial Regex Schema();

    [GeneratedRegex(@"\bfor update( skip locked)?")]
    private static partial Regex RowLock();

    [GeneratedRegex(@"= any\((@\w+)\)")]
    private static partial Regex AnyOf();
}
