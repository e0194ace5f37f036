using System.Collections;
using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats;

/// <summary>Writes the "coherent" object whole, so that reading it back leaves nothing to the built-in equipment.</summary>
internal static class CoherentWriter
{
    public static void Write(JsonLayout json, string name, CoherentEquipment equipment) =>
        WriteRecord(json, name, equipment, startsBlank: false, oneLine: false);

    /// <param name="startsBlank">True in a list, whose entries are read from nothing and so need no nulls or empty lists.</param>
    private static void WriteRecord(JsonLayout json, string? name, object record, bool startsBlank, bool oneLine) => json.Object(
        name,
        () =>
        {
            foreach (RecordShape.Key key in RecordShape.Of(record.GetType()).Keys)
            {
                object? value = key.Get(record);
                bool isNeeded = value switch
                {
                    // No built-in span rule has a value that a null would have to clear.
                    null => !startsBlank && record is not SpanRules,

                    // No common part is built in, so an empty list of them has nothing to clear either.
                    ICollection { Count: 0 } => !startsBlank && value is not ImmutableArray<CommonPart>,
                    _ => true,
                };
                if (isNeeded)
                    WriteValue(json, key.Name, value, startsBlank, oneLine);
            }
        },
        oneLine);

    private static void WriteValue(JsonLayout json, string? name, object? value, bool startsBlank, bool oneLine)
    {
        switch (value)
        {
            case null:
                json.Null(name!);
                break;
            case double or int:
                json.Number(name, value is int whole ? whole : (double)value);
                break;
            case bool flag:
                json.Flag(name!, flag);
                break;
            case string text:
                json.Text(name, text);
                break;
            case Enum choice:
                json.Text(name, KebabCase.Of(choice));
                break;
            case PenaltyPoint point:
                json.List(name, [point.Value, point.PenaltyDb], number => json.Number(key: null, number), oneLine: true);
                break;
            case ImmutableSortedDictionary<string, RoadmSite> sites:
                json.Object(name, () => WriteSites(json, sites));
                break;
            case ICollection:
                object[] entries = [.. RecordShape.Entries(value)];
                bool isFlat = oneLine || entries is [] or [double or string or PenaltyPoint, ..];
                json.List(name, entries, entry => WriteValue(json, name: null, entry, startsBlank: true, isFlat), isFlat);
                break;
            default:
                WriteRecord(json, name, value, startsBlank, oneLine || value is not (TransceiverPart or Line or SpanRules or DesignLoad));
                break;
        }
    }

    private static void WriteSites(JsonLayout json, ImmutableSortedDictionary<string, RoadmSite> sites)
    {
        foreach ((string node, RoadmSite site) in sites)
            WriteRecord(json, node, site, startsBlank: false, oneLine: true);
    }
}
