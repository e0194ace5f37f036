using System.Globalization;
using System.Text.RegularExpressions;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using static Lumehop.Formats.CatalogueColumns;

namespace Lumehop.Formats;

/// <summary>Reads equipment from the sheets Parts, Modes and Prices of a workbook. All that they do not state is built in.</summary>
internal sealed partial class CatalogueWorkbook
{
    private const string TransceiverKind = "transceiver";

    // The model's own guards give the ranges.
    private const double Largest = 1e15;

    private readonly string _path;
    private readonly List<Sheet> _sheets;
    private readonly Diagnostics _diagnostics = new();
    private readonly OrderedDictionary<string, TransceiverPart> _transceivers = [];
    private readonly List<CommonPart> _common = [];
    private readonly UniqueKeys _names = new("Part");
    private Model.Prices? _prices;

    private CatalogueWorkbook(string path, byte[] bytes) => (_path, _sheets) = (path, TableFile.SheetsOf(path, bytes));

    /// <summary>A count, a sign of multiplication and a type, as in "10 x 10GE".</summary>
    [GeneratedRegex(@"^(?<count>[0-9]{1,6})\s*[xX×*]\s*(?<type>[^×*]+)$", RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: -1)]
    private static partial Regex PortEntry { get; }

    /// <exception cref="InputException">A sheet is missing, or has an unknown column or a bad cell.</exception>
    public static Equipment Read(string path, byte[] bytes) => new CatalogueWorkbook(path, bytes).Read();

    public static bool Fits(List<Sheet> sheets) => sheets.Exists(sheet => IsNamed(sheet, Parts));

    private static bool IsNamed(Sheet sheet, TableShape shape) => NameText.Key(sheet.Name).TrimEnd('s') == shape.Subject.TrimEnd('s');

    private static double? Optional(TableRow row, Column column) => row.OptionalNumber(column, -Largest, Largest);

    private static double Required(TableRow row, Column column) => Optional(row, column) ?? throw row.Empty(column);

    private static int? Whole(TableRow row, Column column) => row.OptionalText(column) is null ? null : row.Count(column, int.MaxValue);

    private static void RefuseCells(TableRow row, string kind, params Column[] columns)
    {
        if (Array.Find(columns, column => row.OptionalText(column) is not null) is { } filled)
            throw row.CellError(filled, $"has no meaning for a part of the kind '{kind}'", "Empty the cell, or correct the kind.");
    }

    private static ClientPort PortOf(TableRow row, string entry) => PortEntry.Match(NameText.Tidy(entry)) is { Success: true } match
        ? new ClientPort { Type = match.Groups["type"].Value, Count = int.Parse(match.Groups["count"].Value, CultureInfo.InvariantCulture) }
        : throw row.CellError(ClientPorts, "is not a list of ports", "Write it as in '10 x 10GE, 2 x 100GE'.");

    private static CommonPartKind KindOf(TableRow row)
    {
        CommonPartKind[] kinds = Enum.GetValues<CommonPartKind>();
        int index = Array.FindIndex(kinds, kind => NameText.Key(kind.ToString()) == NameText.Key(row.Text(Kind)));
        string known = string.Join(", ", kinds.Select(kind => KebabCase.Of(kind)).Prepend(TransceiverKind));
        return index >= 0 ? kinds[index] : throw row.CellError(Kind, "is not a kind of part", $"Write one of: {known}.");
    }

    private Equipment Read()
    {
        if (!ReadSheet(Parts, AddPart))
        {
            const string Cure = "Name the sheet of parts so, or give the equipment as JSON.";
            throw new InputException(_path, line: null, "The workbook has no sheet 'Parts'.", Cure);
        }

        ReadSheet(Modes, AddMode);
        ReadSheet(CatalogueColumns.Prices, SetPrices);
        if (_transceivers.Values.FirstOrDefault(part => part.Modes.IsEmpty) is { } idle)
            throw new InputException(_path, line: null, $"Transceiver '{idle.Name}' has no mode.", "List its modes in a sheet 'Modes'.");
        CoherentEquipment coherent = new() { CommonParts = [.. _common] };
        if (_transceivers.Count > 0)
            coherent = coherent with { Transceivers = [.. _transceivers.Values] };
        _diagnostics.Attempt(_path, line: null, () => CoherentRules.CheckLibrary(coherent));
        _diagnostics.ThrowIfErrors();
        return new Equipment { Coherent = coherent, Prices = _prices ?? new Model.Prices() };
    }

    /// <summary>False if the workbook has no such sheet.</summary>
    private bool ReadSheet(TableShape shape, Action<TableRow> read)
    {
        if (_sheets.Find(sheet => IsNamed(sheet, shape)) is not { Grid: var grid })
            return false;
        Table table = new(grid, shape, _diagnostics);

        // Were a mistyped heading passed over, a card would silently lose its ports or its limits.
        if (table.Others is [var unknown, ..])
        {
            string[] names = [.. shape.All.Select(column => column.Name)];
            string cure = NearestName.Suggest(unknown.Text, names, $"Remove it, or use one of: {string.Join(", ", names)}.");
            throw table.HeaderError($"Column '{unknown.Text}' is not known.", cure);
        }

        table.RequireRows();
        table.ReadRows(read);
        _diagnostics.ThrowIfErrors();
        return true;
    }

    private void AddPart(TableRow row)
    {
        string name = _names.Claim(row.Text(Part), row);
        if (NameText.Key(row.Text(Kind)) == TransceiverKind)
        {
            AddTransceiver(row, name);
            return;
        }

        CommonPartKind kind = KindOf(row);
        RefuseCells(row, KebabCase.Of(kind), ClientPorts, MinThz, MaxThz);
        _common.Add(new CommonPart
        {
            Name = name,
            Kind = kind,
            For = row.OptionalText(For),
            Capacity = Whole(row, Capacity),
            Price = Required(row, Price),
            PartNumber = row.OptionalText(PartNumber),
            ShelfSlots = Whole(row, ShelfSlots),
            PowerW = Optional(row, PowerW),
        });
    }

    private void AddTransceiver(TableRow row, string name)
    {
        RefuseCells(row, TransceiverKind, For, Capacity);
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] ports = row.OptionalText(ClientPorts)?.Split([',', ';', '|', '+', '\n'], Tidy) ?? [];
        _transceivers.Add(name, new TransceiverPart
        {
            Name = name,
            Price = Required(row, Price),
            MinThz = Optional(row, MinThz),
            MaxThz = Optional(row, MaxThz),
            Modes = [],
            PartNumber = row.OptionalText(PartNumber),
            ClientPorts = [.. ports.Select(entry => PortOf(row, entry))],
            ShelfSlots = Whole(row, ShelfSlots),
            PowerW = Optional(row, PowerW),
        });
    }

    private void AddMode(TableRow row)
    {
        if (!_transceivers.TryGetValue(row.Text(Part), out TransceiverPart? part))
        {
            string cure = NearestName.Suggest(row.Text(Part), _transceivers.Keys, "List it in the sheet 'Parts'.");
            throw row.CellError(Part, "is not a transceiver", cure);
        }

        TransceiverMode mode = new()
        {
            Name = row.Text(Mode),
            Gbps = Required(row, Gbps),
            BaudGbd = Required(row, BaudGbd),
            SpacingGhz = Required(row, SpacingGhz),
            RequiredOsnrDb = Required(row, RequiredOsnrDb),
            RxMinDbm = Optional(row, RxMinDbm),
            Price = Optional(row, Price),
            CdPenalties = row.OptionalNumber(MaxCd, 1, Largest) is { } most ? [new(-most, 0), new(most, 0)] : [],
        };
        mode = mode with { TxOsnrDb = Optional(row, TxOsnrDb) ?? mode.TxOsnrDb };
        _transceivers[part.Name] = part with { Modes = part.Modes.Add(mode) };
    }

    private void SetPrices(TableRow row)
    {
        if (_prices is not null)
            throw row.Error("The sheet has a second row of prices.", "Keep one.");
        Model.Prices builtIn = new();
        _prices = new Model.Prices
        {
            Currency = row.Text(Currency),
            Site = Required(row, Site),
            ChannelOnLink = Optional(row, ChannelOnLink) ?? builtIn.ChannelOnLink,
            Regenerator = Optional(row, Regenerator),
            OpticalSwitch = Optional(row, OpticalSwitch) ?? builtIn.OpticalSwitch,
            HubPerGbps = Optional(row, HubPerGbps) ?? builtIn.HubPerGbps,
        };
    }
}
