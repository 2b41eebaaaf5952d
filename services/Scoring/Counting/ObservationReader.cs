using Scoreline.Contracts.Decisions;
using Scoreline.Hosting.Storage;
using Scoreline.Models.Populations;

namespace Scoreline.Scoring.Counting;

/// <summary>Reads what <see cref="Observations"/> packed, in any version.</summary>
internal sealed class ObservationReader(BinaryReader reader, int version)
{
    private readonly List<string> names = [];
    private readonly Dictionary<string, BinPosition[]> firstPositions = [];

    /// <exception cref="InvalidDataException">The version is unknown.</exception>
    public static IEnumerable<Observation> Read(byte[] bytes)
    {
        using var source = new BinaryReader(new MemoryStream(bytes));
        var reader = source.ReadByte() is <= Observations.FormatVersion and var version
            ? new ObservationReader(source, version)
            : throw new InvalidDataException("Uncounted decisions were written by a later release.");
        while (source.BaseStream.Position < bytes.Length)
        {
            yield return reader.ReadObservation();
        }
    }

    private Observation ReadObservation()
    {
        var (portfolio, appliedAt, kind) = (ReadName(), Stored.Time(reader.ReadInt64()), (ObservationKind)reader.ReadByte());
        var models = new ModelPlacement[reader.Read7BitEncodedInt()];
        for (var i = 0; i < models.Length; i++)
        {
            var modelId = ReadName();
            models[i] = new ModelPlacement(modelId, reader.ReadBoolean() ? ReadPlacement(modelId) : null);
        }

        return new Observation(portfolio, appliedAt, kind, models);
    }

    private Placement ReadPlacement(string modelId)
    {
        var placement = new Placement(reader.ReadDouble(), (Verdict)reader.ReadByte(), new BinPosition[reader.Read7BitEncodedInt()]);
        BinPosition[]? first = null;
        if (version > 1 && !firstPositions.TryGetValue(modelId, out first))
        {
            firstPositions[modelId] = placement.Positions;
        }

        for (var i = 0; i < placement.Positions.Length; i++)
        {
            var (bins, code) = (first?[i].Bins ?? reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt());
            placement.Positions[i] = new BinPosition(bins, code >> 1, (code & 1) == 1);
        }

        return placement;
    }

    private string ReadName()
    {
        if (version == 1)
        {
            return reader.ReadString();
        }

        var number = reader.Read7BitEncodedInt();
        if (number == names.Count)
        {
            names.Add(reader.ReadString());
        }

        return names[number];
    }
}
