using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Makes the elements that the rows of a workbook stand for, under the uids that GNPy gives them.</summary>
internal sealed class WorkbookElements(Notes notes)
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
            notes.Add(row.Place, "As in GNPy, a link with no distance is 80 km long", $"{row.Text("Node A")}-{row.Text("Node Z")}");
        FibreSection fibre = new()
        {
            Type = Text("Fiber type") ?? "SSMF",
            LengthKm = Math.Round(Number("Distance") ?? 80, 3),
            LossDbPerKm = Number("lineic att") ?? 0.2,
            ConnectorInDb = Number("Con_in"),
            ConnectorOutDb = Number("Con_out"),
        };
        double? pmdPs = fibre.LengthKm > 0 ? Number("PMD") : null;
        return Add(new InlineElement(new LineElement { Uid = _uids.Like($"fiber ({from} → {to})-{Text("Cable id")}"), Fibre = fibre }, row.Place)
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
        int first = Math.Max(0, site.Degrees.FindIndex(degree => site.Kind == SiteKind.Ila && site.Amplifiers.ContainsKey(degree.Neighbour)));
        (WorkbookDegree near, WorkbookDegree far) = (site.Degrees[first], site.Degrees[1 - first]);
        Join(near.In, Passage(site, near.Neighbour, "west"), far.Out);
        Join(far.In, Passage(site, near.Neighbour, "east"), near.Out);
    }

    private static void Join(GnpyElement from, GnpyElement? between, GnpyElement to)
    {
        from.ConnectTo(between ?? to);
        between?.ConnectTo(to);
    }

    private void AddRoadm(WorkbookSite site)
    {
        GeoPoint? position = GnpyElement.PositionAt(site.Row.Number("Latitude"), site.Row.Number("Longitude"));
        TransceiverElement transceiver = Add(new TransceiverElement(_uids.Like($"trx {site.City}"), site.Row.Place) { City = site.City, Position = position });
        RoadmElement roadm = site.Roadm = Add(new RoadmElement(_uids.Like($"roadm {site.City}"), site.Row.Place) { City = site.City, Position = position });
        (ImmutableArray<string> boosters, ImmutableArray<string> preamps) = (site.Row.List("Booster_restriction"), site.Row.List("Preamp_restriction"));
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

    private InlineElement Passage(WorkbookSite site, string neighbour, string side)
    {
        InlineElement Plain(LineElement element) => Add(new InlineElement(element, site.Row.Place) { City = site.City });

        return site.Kind == SiteKind.Fused
            ? Plain(new LineElement { Uid = _uids.Like($"{side} fused spans in {site.City}"), FusedLossDb = 1 })
            : Amplifier(site, neighbour, side) ?? Plain(new LineElement { Uid = _uids.Like($"{side} edfa in {site.City}"), Amplifier = new AmplifierSetting() });
    }

    /// <summary>Null if the Eqpt sheet has no row for that degree.</summary>
    private InlineElement? Amplifier(WorkbookSite site, string neighbour, string side)
    {
        if (!site.Amplifiers.TryGetValue(neighbour, out GnpyRow row))
            return null;
        Range group = row.Sheet.Group(side);
        string uid = _uids.Like($"{side} edfa in {site.City} to {neighbour}");
        string? type = row.Text("amp type", group);
        if (row.Number("att_in", group) is not (null or 0))
            notes.Add(row.Place, "As in GNPy, the column 'att_in' has no effect", uid, "State that loss as a connector's in the Links sheet.");
        try
        {
            LineElement element = string.Equals(type, "fused", StringComparison.OrdinalIgnoreCase) ? new() { Uid = uid, FusedLossDb = 0 } : new()
            {
                Uid = uid,
                Amplifier = new() { Type = type, GainDb = row.Number("amp gain", group), OffsetDb = row.Number("delta p", group), OutputLossDb = row.Number("att_out", group) },
            };
            return Add(new InlineElement(element, row.Place) { City = site.City, HasTilt = row.Number("tilt", group) is not (null or 0) });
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
