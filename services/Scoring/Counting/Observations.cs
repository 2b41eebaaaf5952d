using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using Scoreline.Hosting.Storage;
using Scoreline.Models.Populations;

namespace Scoreline.Scoring.Counting;

/// <summary>Packs a commit's observations into the one row that is stored with its decisions.</summary>
/// <remarks>
/// The layout is <see cref="BinaryReader"/>'s. A name is a number, in order of first use, and only that first use spells it out.
/// Likewise, only a model's first placement gives its numbers of bins. Version 1 spelt out both every time.
/// </remarks>
internal sealed class Observations
{
    public const byte FormatVersion = 2;

    private readonly ArrayBufferWriter<byte> bytes;
    private readonly Dictionary<string, int> names = [];
    private readonly HashSet<int> described = [];

    private Observations(int count) => bytes = new ArrayBufferWriter<byte>(512 + (48 * count));

    public static TableRows RowOf(Observation[] observations)
    {
        ReadOnlyMemory<byte>[] packed = observations.Length == 0 ? [] : [Pack(observations)];
        return new TableRows("scoring.uncounted", ("observations", packed));
    }

    public static ReadOnlyMemory<byte> Pack(Observation[] observations)
    {
        var packer = new Observations(observations.Length);
        packer.Number(FormatVersion);
        Array.ForEach(observations, packer.Add);
        return packer.bytes.WrittenMemory;
    }

    private void Add(Observation observation)
    {
        Name(observation.Portfolio);
        Fixed(observation.AppliedAt.Ms());
        Number((int)observation.Kind);
        Number(observation.Models.Length);
        foreach (var (modelId, placement) in observation.Models)
        {
            var model = Name(modelId);
            Number(placement is null ? 0 : 1);
            if (placement is not null)
            {
                Add(placement, withBins: described.Add(model));
            }
        }
    }

    private void Add(Placement placement, bool withBins)
    {
        Fixed(BitConverter.DoubleToInt64Bits(placement.Score));
        Number((int)placement.Verdict);
        Number(placement.Positions.Length);
        foreach (var position in placement.Positions)
        {
            if (withBins)
            {
                Number(position.Bins);
            }

            Number((position.Bin << 1) | (position.WasMissing ? 1 : 0));
        }
    }

    private int Name(string name)
    {
        if (names.TryGetValue(name, out var number))
        {
            Number(number);
            return number;
        }

        names[name] = number = names.Count;
        Number(number);
        Number(Encoding.UTF8.GetByteCount(name));
        Encoding.UTF8.GetBytes(name, bytes);
        return number;
    }

    private void Fixed(long value)
    {
        BinaryPrimitives.WriteInt64LittleEndian(bytes.GetSpan(sizeof(long)), value);
        bytes.Advance(sizeof(long));
    }

    private void Number(int value)
    {
        var space = bytes.GetSpan(5);
        var length = 0;
        for (; value > 0x7F; value >>= 7)
        {
            space[length++] = (byte)(value | 0x80);
        }

        space[length] = (byte)value;
        bytes.Advance(length + 1);
    }
}
