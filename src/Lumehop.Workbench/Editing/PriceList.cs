using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Lumehop.Workbench.Scenarios;

namespace Lumehop.Workbench.Editing;

/// <summary>The prices of a problem's equipment, as a table of item and price.</summary>
internal sealed class PriceList
{
    public const string Name = "prices", Item = "item", Price = "price";

    private const string Currency = "currency";

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    private readonly JsonNode _equipment;
    private readonly List<(string Item, JsonNode Owner, string Key)> _entries = [];

    public PriceList(Problem problem)
    {
        _equipment = JsonNode.Parse(EquipmentFile.ToJson(problem.Equipment))!;
        JsonNode prices = _equipment[Name]!;
        _entries.Add(("Currency", prices, Currency));
        if (problem.Grid.IsFlexible)
            AddParts(_equipment["coherent"]!.AsObject().Select(member => member.Value).OfType<JsonArray>().SelectMany(list => list), "");
        else
            _entries.Add(("Transceiver", prices, "transceiver"));
        _entries.Add(("Regenerator (empty: two transceivers)", prices, "regenerator"));
        _entries.Add(("Opening a site for regenerators or a hub", prices, "site"));
        _entries.Add(("Optical switch", prices, "opticalSwitch"));
        _entries.Add(("One channel on one link (not bought)", prices, "channelOnLink"));
        if (problem.Grid.IsFlexible)
            _entries.Add(("Hub switching, for each Gb/s (empty: built in)", prices, "hubPerGbps"));
    }

    public IEnumerable<string[]> Rows => _entries.Select(string[] (entry) => [entry.Item, $"{entry.Owner[entry.Key]}"]);

    public static InputSet Apply(InputSet inputs, IEnumerable<Edit> edits)
    {
        Reading reading = new(inputs);
        PriceList list = new(reading.Loaded?.Problem ?? throw new InputException(reading.Errors));
        InputSet stated = Restatement.Verified(reading, list.SavedIn(inputs), Name);
        foreach (Edit edit in edits)
            list.Set(edit);

        // A bad price is refused now, since the list could not be shown with it.
        InputSet changed = list.SavedIn(stated);
        return new Reading(changed) is { Loaded: null } faulty ? throw new InputException(faulty.Errors) : changed;
    }

    private InputSet SavedIn(InputSet inputs) => Restatement.WithEquipment(inputs, _equipment.ToJsonString(Indented));

    private void AddParts(IEnumerable<JsonNode?> parts, string prefix)
    {
        foreach (JsonObject part in parts.OfType<JsonObject>().Where(part => part[Price] is not null))
        {
            _entries.Add(($"{prefix}{part["name"]}", part, Price));
            AddParts(part["modes"]?.AsArray() ?? [], $"{part["name"]}, in mode ");
        }
    }

    private void Set(Edit edit)
    {
        string? text = edit.Cells?.GetValueOrDefault(Price);
        if (edit is not { Row: >= 0 and int row, Remove: false } || row >= _entries.Count || text is null)
            throw new InputException(Name, line: null, "Only the price of a listed item can be changed.", "For more, add equipment.");
        (string item, JsonNode owner, string key) = _entries[row];
        if (key == Currency)
            owner[key] = text.Trim();
        else if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double price) && double.IsFinite(price))
            owner[key] = price;
        else if (string.IsNullOrWhiteSpace(text) && key is "regenerator" or "hubPerGbps")
            owner.AsObject().Remove(key);
        else
            throw new InputException(item, line: null, $"'{text}' is not a price.", "Write digits, such as 1250.5.");
    }
}
