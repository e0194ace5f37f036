using Lumehop.Formats.Networks;

namespace Lumehop.Formats.Maps;

/// <summary>Gathers the items that one thing is true of, so that a map of thousands of features gets one warning for each thing.</summary>
internal sealed class MapNotes(DraftBuilder builder)
{
    private readonly OrderedDictionary<(string Cause, string Cure), (int? Line, List<string> Items)> _notes = [];

    public void Add(string cause, string item, int? line, string cure = "")
    {
        _notes.TryAdd((cause, cure), (line, []));
        _notes[(cause, cure)].Items.Add(item);
    }

    public void Warn()
    {
        foreach (((string cause, string cure), (int? line, List<string> items)) in _notes)
            builder.Warn(line, $"{cause}: {Listing.Of(items.Distinct())}.", cure);
    }
}
