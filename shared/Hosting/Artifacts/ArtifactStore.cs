using System.Security.Cryptography;
using Scoreline.Hosting.Storage;

namespace Scoreline.Hosting.Artifacts;

/// <summary>Immutable files, named by their SHA-256 and kept in the database so that one backup holds everything.</summary>
public sealed class ArtifactStore(Store store)
{
    private const int ChunkBytes = 1 << 20;

    /// <summary>A private file that the system removes when it is closed or the process dies.</summary>
    public static FileStream CreateSpool()
    {
        var path = Path.GetTempFileName();
        if (OperatingSystem.IsWindows())
        {
            return new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
        }

        var spool = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16);
        File.Delete(path);
        return spool;
    }

    public Task<string> PutAsync(ReadOnlyMemory<byte> bytes) => PutAsync(new MemoryStream(bytes.ToArray()), CancellationToken.None);

    /// <summary>Stores a seekable stream from its start, and returns its hash.</summary>
    public async Task<string> PutAsync(Stream content, CancellationToken cancellation)
    {
        content.Position = 0;
        var hash = Convert.ToHexStringLower(await SHA256.HashDataAsync(content, cancellation));
        if (await CountChunksAsync(hash) is not null)
        {
            return hash;
        }

        // A transaction for each chunk: one long write would hold up every decision on SQLite.
        var (buffer, chunks) = (new byte[ChunkBytes], 0L);
        content.Position = 0;
        while (await content.ReadAtLeastAsync(buffer, ChunkBytes, throwOnEndOfStream: false, cancellation) is > 0 and var read)
        {
            await store.ExecuteAsync(
                """
                insert into platform.chunks values (@hash, @position, @now, @bytes)
                on conflict (hash, position) do update set written_at = @now
                """,
                new { hash, position = chunks++, now = DateTimeOffset.UtcNow.Ms(), bytes = buffer[..read] });
        }

        await store.ExecuteAsync("insert into platform.artifacts values (@hash, @chunks) on conflict do nothing", new { hash, chunks });
        return hash;
    }

    public async Task<byte[]> ReadAsync(string hash)
    {
        using var bytes = new MemoryStream();
        await CopyAsync(hash, bytes, CancellationToken.None);
        return bytes.ToArray();
    }

    /// <summary>A seekable copy on disk, for artifacts too large to hold in memory.</summary>
    public async Task<Stream> OpenAsync(string hash, CancellationToken cancellation)
    {
        var spool = CreateSpool();
        try
        {
            await CopyAsync(hash, spool, cancellation);
            spool.Position = 0;
            return spool;
        }
        catch
        {
            await spool.DisposeAsync();
            throw;
        }
    }

    public async Task CopyAsync(string hash, Stream destination, CancellationToken cancellation)
    {
        var chunks = await CountChunksAsync(hash) ?? throw new InvalidDataException($"Artifact {hash} is not in the store.");
        using var actual = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        for (var position = 0L; position < chunks; position++)
        {
            var bytes = await store.FindAsync<byte[]>(
                "select bytes from platform.chunks where hash = @hash and position = @position", new { hash, position }) ?? [];
            actual.AppendData(bytes);
            await destination.WriteAsync(bytes, cancellation);
        }

        if (Convert.ToHexStringLower(actual.GetHashAndReset()) != hash)
        {
            throw new InvalidDataException($"Artifact {hash} is damaged: its bytes do not match its hash.");
        }
    }

    /// <summary>Removes the chunks that a crash left without their artifact.</summary>
    internal Task RemoveUnfinishedAsync() => store.ExecuteAsync(
        "delete from platform.chunks where hash not in (select hash from platform.artifacts) and written_at < @before",
        new { before = DateTimeOffset.UtcNow.AddDays(-1).Ms() });

    private Task<long?> CountChunksAsync(string hash) =>
        store.FindAsync<long?>("select chunks from platform.artifacts where hash = @hash", new { hash });
}
