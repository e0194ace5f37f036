using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Makes the elements that the rows of a workbook stand for, under the uids that GNPy gives them.</summary>
internal sealed class WorkbookElements(GroupedWarnings warnings)
{
    private readonly UniqueNames _uids = new([]);

    public List<GnpyElement> All { get; } = [];

    /// <summary>An empty west cell takes the east one.</summary>
    public InlineElement Fibre(GnpyRow row, string from, string to, string side)
    {
        (Range own, Range east) = (row.Sheet.Group(side), row.Sheet.Group("east"));
        double? Number(string heading) => row.Number(heading, own) ?? row.Number(heading, east);
        string? Text(string heading) => row.Text(heading, own) ?? row.Text(heading, east);

        if (Number("Distance") is null)
            warnings.Add(row.Place, "As in GNPy, a link with no distance is 80 km long", $"{row.Text("Node A")}-{row.Text("Node Z")}");
        FibreSection fibre = new()
        {
            Type = Text("Fiber type") ?? "SSMF",
            LengthKm = Math.Round(Number("Distance") ?? 80, 3),
            LossDbPerKm = Number("lineic att") ?? 0.2,
            ConnectorInDb = Number("Con_in"),
            ConnectorOutDb = Number("Con_out"),
        };
        double? pmdPs = fibre.LengthKm > 0 && Number("PMD") is not 0 and var stated ? stated : null;
        string uid = _uids.Like($"fiber ({from} → {to})-{Text("Cable id")}");
        return Add(new InlineElement(new LineElement { Uid = uid, Fibre = fibre }, row.Place)
        {
            AdjustFibre = pmdPs is { } ps ? type => type with { PmdPsPerSqrtKm = ps / Math.Sqrt(fibre.LengthKm) } : null,
        });
    }

    public void AddSite(WorkbookSite site)
    {
        if (site.Kind == SiteKind.Roadm)
        {
            AddRoadm(site);
            return;
        }

        // West receives from the neighbour that the Eqpt row names, or else from the first.
        int named = site.Kind == SiteKind.Ila ? site.Degrees.FindIndex(degree => site.Amplifiers.ContainsKey(degree.Neighbour)) : -1;
        int first = Math.Max(0, named);
        (WorkbookDegree near, WorkbookDegree far) = (site.Degrees[first], site.Degrees[1 - first]);
        Join(near.In, PassThrough(site, near.Neighbour, "west"), far.Out);
        Join(far.In, PassThrough(site, near.Neighbour, "east"), near.Out);
    }

    private static void Join(GnpyElement from, GnpyElement? between, GnpyElement to)
    {
        from.ConnectTo(between ?? to);
        between?.ConnectTo(to);
    }

    private static AmplifierSetting ReadSetting(GnpyRow row, Range group, string? type) => new()
    {
        Type = type,
        GainDb = row.Number("amp gain", group),
        OffsetDb = row.Number("delta p", group),
        TiltDb = row.Number("tilt", group),
        InputLossDb = row.Number("att_in", group) is not 0 and var db ? db : null,
        OutputLossDb = row.Number("att_out", group),
    };

    private void AddRoadm(WorkbookSite site)
    {
        GeoPoint? position = GnpyElement.PositionAt(site.Row.Number("Latitude"), site.Row.Number("Longitude"));
        (string city, Place place) = (site.City, site.Row.Place);
        TransceiverElement transceiver = Add(new TransceiverElement(_uids.Like($"trx {city}"), place) { City = city, Position = position });
        RoadmElement roadm = Add(new RoadmElement(_uids.Like($"roadm {city}"), place) { City = city, Position = position });
        site.Roadm = roadm;
        ImmutableArray<string> boosters = site.Row.List("Booster_restriction");
        ImmutableArray<string> preamps = site.Row.List("Preamp_restriction");
        if (!boosters.IsEmpty || !preamps.IsEmpty)
            roadm.Adjust = type => type with { Boosters = boosters, Preamps = preamps };
        transceiver.ConnectTo(roadm);
        roadm.ConnectTo(transceiver);
        foreach (WorkbookDegree degree in site.Degrees)
        {
            Join(roadm, Amplifier(site, degree.Neighbour, "east"), degree.Out);
            Join(degree.In, Amplifier(site, degree.Neighbour, "west"), roadm);
        }
    }

    private InlineElement PassThrough(WorkbookSite site, string neighbour, string side)
    {
        InlineElement Plain(LineElement element) => Add(new InlineElement(element, site.Row.Place) { City = site.City });

        if (site.Kind == SiteKind.Fused)
            return Plain(new LineElement { Uid = _uids.Like($"{side} fused spans in {site.City}"), FusedLossDb = 1 });
        if (Amplifier(site, neighbour, side) is { } stated)
            return stated;
        return Plain(new LineElement { Uid = _uids.Like($"{side} edfa in {site.City}"), Amplifier = new AmplifierSetting() });
    }

    /// <summary>Null if the Eqpt sheet has no row for that degree.</summary>
    private InlineElement? Amplifier(WorkbookSite site, string neighbour, string side)
    {
        if (!site.Amplifiers.TryGetValue(neighbour, out GnpyRow row))
            return null;
        Range group = row.Sheet.Group(side);
        string uid = _uids.Like($"{side} edfa in {site.City} to {neighbour}");
        string? type = row.Text("amp type", group);
        try
        {
            LineElement element = string.Equals(type, "fused", StringComparison.OrdinalIgnoreCase)
                ? new() { Uid = uid, FusedLossDb = 0 }
                : new() { Uid = uid, Amplifier = ReadSetting(row, group, type) };
            return Add(new InlineElement(element, row.Place) { City = site.City });
        }
        catch (ModelException fault)
        {
            throw row.Place.Error(fault.Message, "Correct the value.");
        }
    }

    private T Add<T>(T element)
        where T : GnpyElement
    {
        All.Add(element);
        return element;
    }
}
