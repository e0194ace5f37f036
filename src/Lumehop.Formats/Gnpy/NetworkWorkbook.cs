using System.Globalization;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Gnpy;

/// <summary>Reads the Nodes, Links, Eqpt and Roadms sheets of a GNPy workbook, and checks them against each other.</summary>
internal sealed class NetworkWorkbook(Diagnostics diagnostics)
{
    private readonly OrderedDictionary<string, WorkbookSite> _sites = [];
    private readonly GroupedWarnings _warnings = new();

    /// <returns>Null if the workbook is not GNPy's.</returns>
    public static List<GnpyElement>? TryRead(string path, byte[] bytes, Diagnostics diagnostics)
    {
        List<Sheet> sheets = TableFile.SheetsOf(path, bytes);
        CellGrid? links = GnpySheet.Find(sheets, "Links");
        if (links is null && GnpySheet.Find(sheets, "Service") is { } service)
            RefuseRequestsWithoutNetwork(service);
        if (links is null || !IsGnpy(links))
            return null;

        // GNPy reads a sheet whether it is hidden or not.
        sheets = Workbook.Read(path, bytes, takesHidden: name => name is "Nodes" or "Eqpt" or "Roadms");
        CellGrid nodes = GnpySheet.Find(sheets, "Nodes")
            ?? throw new InputException(path, line: null, "The GNPy workbook has no 'Nodes' sheet.", "Add it.");
        return new NetworkWorkbook(diagnostics).Read(nodes, links, GnpySheet.Find(sheets, "Eqpt"), GnpySheet.Find(sheets, "Roadms"));
    }

    private static void RefuseRequestsWithoutNetwork(CellGrid service)
    {
        int header = GnpySheet.HeaderIndex(service, "route id");
        if (header < 0)
            return;
        const string Cause = "The workbook has requests, and no 'Links' sheet.";
        throw new InputException(service.File, service.Rows[header].Line, Cause, "Give it as --traffic, beside a file with the network.");
    }

    private static bool IsGnpy(CellGrid links)
    {
        if (GnpySheet.HeaderIndex(links, "lineic att") >= 0)
            return true;
        int header = GnpySheet.HeaderIndex(links, "Node A");
        return header > 0 && links.Rows[header - 1].Cells.Any(cell => cell.StartsWith("east", StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The uid of the element that follows the ROADM on a degree: its booster, or else the fibre.</summary>
    private static string EgressUid(RoadmElement roadm, WorkbookDegree degree) =>
        (degree.Out.Previous[0] == roadm ? degree.Out : degree.Out.Previous[0]).Uid;

    /// <summary>The uid of the element that precedes the ROADM on a degree: its preamplifier, or else the fibre.</summary>
    private static string IngressUid(RoadmElement roadm, WorkbookDegree degree) =>
        (degree.In.Next[0] == roadm ? degree.In : degree.In.Next[0]).Uid;

    private List<GnpyElement> Read(CellGrid nodes, CellGrid links, CellGrid? amplifiers, CellGrid? roadms)
    {
        WorkbookElements elements = new(_warnings);
        ReadRows(new GnpySheet(nodes, "City"), AddSite);
        ReadRows(new GnpySheet(links, "Node A", "Node Z"), row => AddLink(row, elements));
        foreach (WorkbookSite site in _sites.Values)
            diagnostics.Attempt(nodes.File, site.Row.Place.Line, () => ResolveKind(site));
        diagnostics.ThrowIfErrors();
        if (amplifiers is not null)
            ReadRows(new GnpySheet(amplifiers, "Node A", "Node Z"), AddAmplifiers);
        foreach (WorkbookSite site in _sites.Values)
            diagnostics.Attempt(nodes.File, site.Row.Place.Line, () => elements.AddSite(site));
        diagnostics.ThrowIfErrors();
        if (roadms is not null)
            ReadRows(new GnpySheet(roadms, "Node A", "Node Z"), AddDegree);
        _warnings.WriteTo(diagnostics);
        return elements.All;
    }

    private void ReadRows(GnpySheet sheet, Action<GnpyRow> read)
    {
        sheet.RequireGroups();
        foreach (GnpyRow row in sheet.Rows)
            diagnostics.Attempt(row.Place.File, row.Place.Line, () => read(row));
        diagnostics.ThrowIfErrors();
    }

    private void AddSite(GnpyRow row)
    {
        WorkbookSite site = new(row.Required("City"), row);
        if (!_sites.TryAdd(site.City, site))
        {
            string cause = Invariant($"City '{site.City}' is also in row {_sites[site.City].Row.Place.Line}.");
            throw row.Place.Error(cause, "Remove or rename one of the two.");
        }
    }

    private void AddLink(GnpyRow row, WorkbookElements elements)
    {
        (WorkbookSite a, WorkbookSite z) = (Site(row, "Node A"), Site(row, "Node Z"));
        if (a == z)
            throw row.Place.Error($"The link starts and ends at '{a.City}'.", "Correct one end.");
        if (a.Degrees.Exists(degree => degree.Neighbour == z.City))
        {
            const string Cause = "GNPy allows one row for a pair of nodes. A second is read as a parallel link";
            _warnings.Add(row.Place, Cause, $"{a.City}-{z.City}", "Delete it if it only repeats the first.");
        }

        InlineElement east = elements.Fibre(row, a.City, z.City, "east");
        InlineElement west = elements.Fibre(row, z.City, a.City, "west");
        a.Degrees.Add(new WorkbookDegree(z.City, Out: east, In: west));
        z.Degrees.Add(new WorkbookDegree(a.City, Out: west, In: east));
    }

    private void ResolveKind(WorkbookSite site)
    {
        (string? stated, Place place, int degree) = (site.Row.Text("Type"), site.Row.Place, site.Degrees.Count);
        if (degree == 0)
            throw place.Error($"City '{site.City}' has no link.", "Add one to the Links sheet, or delete the row.");
        if (stated == "FUSED" && degree != 2)
            throw place.Error(Invariant($"'{site.City}' is FUSED, which joins two links, and it has {degree}."), "Make it a ROADM.");
        if (stated is not (null or "ROADM" or "ILA" or "FUSED"))
            _warnings.Add(place, "As in GNPy, a Type that is not exactly ROADM, ILA or FUSED is read as ILA", site.City);
        if (stated == "ILA" && degree != 2)
            _warnings.Add(place, "As in GNPy, an ILA that does not have two links becomes a ROADM", site.City);
        site.Kind = stated switch
        {
            "FUSED" => SiteKind.Fused,
            "ROADM" => SiteKind.Roadm,
            _ => degree == 2 ? SiteKind.Ila : SiteKind.Roadm,
        };
    }

    private void AddAmplifiers(GnpyRow row)
    {
        (WorkbookSite site, string neighbour) = LinkedSites(row);
        if (site.Kind == SiteKind.Fused && row.Cells.Cells.Skip(row.Sheet.Column("Node Z") + 1).Any(cell => cell.Length > 0))
        {
            const string Cause = "As in GNPy, a FUSED site has no amplifier, so its row has no effect";
            _warnings.Add(row.Place, Cause, site.City, "Make it an ILA, or delete the row.");
        }

        if (site.Kind == SiteKind.Ila && site.Amplifiers.Values.ToArray() is [var earlier])
        {
            string cause = Invariant($"The ILA '{site.City}' already has row {earlier.Place.Line}.");
            throw row.Place.Error(cause, "Keep one: its east and west columns are the two directions.");
        }

        if (!site.Amplifiers.TryAdd(neighbour, row))
        {
            string cause = Invariant($"'{site.City}' to '{neighbour}' is also in row {site.Amplifiers[neighbour].Place.Line}.");
            throw row.Place.Error(cause, "Keep one of the two.");
        }
    }

    private void AddDegree(GnpyRow row)
    {
        (WorkbookSite site, string neighbour) = LinkedSites(row);
        RoadmElement roadm = site.Roadm ?? throw row.Place.Error($"'{site.City}' is not a ROADM.", "Change its Type, or delete the row.");
        if (row.Text("type_variety") is { } variety)
        {
            if (roadm.Variety is not null && roadm.Variety != variety)
                throw row.Place.Error($"An earlier row makes '{site.City}' a '{roadm.Variety}'.", "Give it one type.");
            roadm.Variety = variety;
        }

        (ImmutableArray<string> origins, ImmutableArray<string> ids) = (row.List("from degrees"), row.List("impairment id"));
        if (origins.Length != ids.Length || ids.Any(id => !int.TryParse(id, CultureInfo.InvariantCulture, out _)))
        {
            const string Cause = "The 'from degrees' and their impairment ids do not match.";
            throw row.Place.Error(Cause, "Give one whole number for each, divided by ' | '.");
        }

        foreach (WorkbookDegree outgoing in site.Degrees.Where(degree => degree.Neighbour == neighbour))
        {
            string exit = EgressUid(roadm, outgoing);
            if (row.Number("target power") is { } dbm && !roadm.Targets.TryAdd(exit, new PowerTarget { Value = dbm }))
                throw row.Place.Error($"An earlier row has a target from '{site.City}' to '{neighbour}'.", "Keep one of the two.");
            foreach ((string origin, string id) in origins.Zip(ids))
            {
                List<WorkbookDegree> entries = site.Degrees.FindAll(degree => degree.Neighbour == origin);
                if (entries.Count == 0)
                    throw row.Place.Error($"No link joins '{site.City}' and '{origin}'.", "Correct 'from degrees'.");
                int impairmentId = int.Parse(id, CultureInfo.InvariantCulture);
                roadm.Impairments.AddRange(entries.Select(incoming => (IngressUid(roadm, incoming), exit, impairmentId)));
            }
        }
    }

    private (WorkbookSite Site, string Neighbour) LinkedSites(GnpyRow row)
    {
        (WorkbookSite a, WorkbookSite z) = (Site(row, "Node A"), Site(row, "Node Z"));
        return a.Degrees.Exists(degree => degree.Neighbour == z.City)
            ? (a, z.City)
            : throw row.Place.Error($"No link joins '{a.City}' and '{z.City}'.", "Add it to the Links sheet, or correct the row.");
    }

    private WorkbookSite Site(GnpyRow row, string heading)
    {
        string city = row.Required(heading);
        if (_sites.TryGetValue(city, out WorkbookSite? site))
            return site;
        string cure = NearestName.Suggest(city, _sites.Keys, "Correct the name, or add the city.");
        throw row.Place.Error($"'{city}' is not in the Nodes sheet.", cure);
    }
}
