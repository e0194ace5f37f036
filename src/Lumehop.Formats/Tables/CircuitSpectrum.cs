using System.Globalization;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Tables;

/// <summary>Gives the lightpaths of a live circuit their channels and modes. A cell holds one value for all, or one for each.</summary>
internal sealed class CircuitSpectrum(Table table, Problem problem)
{
    private const double GridStepGhz = SpectrumBand.SlotGhz / 2, LowestGhz = 150_000, HighestGhz = 250_000;

    // A frequency that is rounded to three decimals of a THz is up to 0.5 GHz off.
    private const double RoundingGhz = 0.501;

    /// <summary>The column of centre frequencies.</summary>
    public Column Frequency { get; init; } = Columns.Frequency;

    public void RequireColumns()
    {
        if (!problem.Grid.IsFlexible && !table.Has(Columns.Channel))
        {
            string cause = $"The header has no column 'channel', which the {KebabCase.Of(problem.Settings.Qot)} model needs.";
            throw table.HeaderError(cause, "Number the wavelengths from 1, or use --qot coherent.");
        }

        if (problem.Grid.IsFlexible && !(table.Has(Frequency) && table.Has(Columns.Mode)))
        {
            const string Cure = "Give each circuit's centre frequency in THz, and its mode as the equipment names it.";
            throw table.HeaderError("The coherent model needs the columns 'frequency' and 'mode'.", Cure);
        }
    }

    /// <summary>Gives its spectrum to the lightpath that is at <paramref name="index"/> among the circuit's lightpaths.</summary>
    public Lightpath Assign(TableRow row, Lightpath lightpath, int index, int count)
    {
        string? Optional(Column column) => ValueOfLightpath(row, column, index, count);
        string Required(Column column) => Optional(column) ?? throw row.Empty(column);

        if (problem.Grid is not FlexibleGrid { Band: var band })
            return lightpath with { Slots = SlotRange.Wavelength(Whole(row, Columns.Channel, Required(Columns.Channel))) };
        (TransceiverPart part, TransceiverMode mode) = ModeOf(row, Optional(Columns.Transceiver), Required(Columns.Mode));
        int carriers = Whole(row, Columns.Carriers, Optional(Columns.Carriers) ?? "1");
        Signal signal = Signals.Of(demand: null, part, mode, carriers);
        int centre = Centre(row, Required(Frequency), Frequency);
        int slots = Optional(Columns.Width) is { } width ? Slots(row, width) : signal.Slots;
        FlexChannel channel = new(centre, slots);
        return lightpath with
        {
            Transceiver = part.Name,
            Mode = mode.Name,
            Carriers = signal.Carriers,
            Gbps = signal.Gbps,
            Channel = channel,
            Slots = band.Covering(channel),
        };
    }

    private static string? ValueOfLightpath(TableRow row, Column column, int index, int count)
    {
        string[] values = row.List(column);
        if (values.Length <= 1)
            return values.FirstOrDefault();
        if (values.Length == count)
            return values[index];
        string fault = Invariant($"has {values.Length} values, and the circuit's lightpaths number {count}");
        throw row.CellError(column, fault, "Give one value, or one for each stretch between regenerators.");
    }

    public static int Whole(TableRow row, Column column, string text)
    {
        bool isNumber = double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        bool couldBeThousands = text is [.., '.' or ',', '0', '0', '0'];
        if (isNumber && !couldBeThousands && double.IsInteger(number) && number is >= 1 and <= Limits.Wavelengths)
            return (int)number;
        string fault = Invariant($"is not a whole number from 1 to {Limits.Wavelengths}");
        throw row.CellError(column, fault, "Count from 1, and put '|' between the values of several lightpaths.");
    }

    /// <summary>Only one decimal mark and one unit put a frequency in the band, so neither is ever in doubt.</summary>
    public static int Centre(TableRow row, string text, Column? column = null)
    {
        IEnumerable<double> readings = Readings(text, unstated: 1).Concat(Readings(text, unstated: 1000));
        double ghz = readings.FirstOrDefault(reading => reading is >= LowestGhz and <= HighestGhz);
        if (ghz == 0)
            throw row.CellError(column ?? Columns.Frequency, "is not a frequency from 150 to 250 THz", "Write it as in '193.1'.");
        double steps = Math.Round((ghz - FlexChannel.AnchorGhz) / GridStepGhz);
        double nearest = FlexChannel.AnchorGhz + (steps * GridStepGhz);
        if (Math.Abs(ghz - nearest) <= RoundingGhz)
            return (int)steps;
        string cure = Invariant($"The nearest centre is {nearest / 1000}.");
        throw row.CellError(column ?? Columns.Frequency, "is off the grid of 6.25 GHz steps from 193.1 THz", cure);
    }

    private static IEnumerable<double> Readings(string text, double unstated) =>
        NumberText.Parse(text) is { } number && (number.Unit.Length == 0 ? unstated : Units.Frequency.SizeOf(number.Unit)) is { } size
            ? new[] { number.WithPoint, number.WithComma }.OfType<double>().Select(value => value * size)
            : [];

    private int Slots(TableRow row, string text)
    {
        double slots = Readings(text, table.HeadingOf(Columns.Width)!.UnitSize ?? 1).DefaultIfEmpty().Min() / SpectrumBand.SlotGhz;
        return slots is >= 0.5 and <= Limits.Wavelengths && Math.Abs(slots - Math.Round(slots)) < 1e-6
            ? (int)Math.Round(slots)
            : throw row.CellError(Columns.Width, "is not a multiple of 12.5 GHz", "Give the width of the channel in GHz, such as 75.");
    }

    private (TransceiverPart, TransceiverMode) ModeOf(TableRow row, string? partName, string modeName)
    {
        static bool Same(string one, string other) => NameText.Fold(one) == NameText.Fold(other);

        ImmutableArray<TransceiverPart> all = problem.Equipment.Coherent.Transceivers;
        (TransceiverPart Part, TransceiverMode Mode)[] modes = [.. all
            .Where(part => partName is null || Same(part.Name, partName))
            .SelectMany(part => part.Modes, (part, mode) => (part, mode))];
        if (modes.Length == 0 && partName is not null)
        {
            string cure = NearestName.Suggest(partName, all.Select(part => part.Name), "Add it to --equipment.");
            throw row.Error($"The equipment has no transceiver '{partName}'.", cure);
        }

        bool hasExact = modes.Any(pair => pair.Mode.Name == modeName);
        return Array.FindAll(modes, pair => hasExact ? pair.Mode.Name == modeName : Same(pair.Mode.Name, modeName)) switch
        {
            [var only] => only,
            [] => throw row.Error(
                $"{(partName is null ? "No transceiver has a" : $"Transceiver '{partName}' has no")} mode '{modeName}'.",
                $"Use one of {Listing.Of(modes.Select(pair => pair.Mode.Name).Distinct())}, or add it to --equipment."),
            var several => throw row.Error(
                $"Several transceivers have a mode '{modeName}': {Listing.Of(several.Select(pair => pair.Part.Name))}.",
                "Name one in a column 'transceiver'."),
        };
    }
}
