using System.Globalization;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Gnpy;

/// <summary>Reads the Nodes, Links, Eqpt and Roadms sheets of a GNPy workbook, and checks them against each other.</summary>
internal sealed class NetworkWorkbook(Diagnostics diagnostics)
{
    private readonly OrderedDictionary<string, WorkbookSite> _sites = [];
    private readonly Notes _notes = new();

    /// <returns>Null if the workbook is not GNPy's.</returns>
    public static List<GnpyElement>? TryRead(string path, byte[] bytes, Diagnostics diagnostics)
    {
        List<Sheet> sheets = TableFile.SheetsOf(path, bytes);
        Grid? links = GnpySheet.Find(sheets, "Links");
        if (links is null && GnpySheet.Find(sheets, "Service") is { } service && GnpySheet.HeaderIndex(service, "route id") is >= 0 and var header)
            throw new InputException(service.File, service.Rows[header].Line, "The workbook has requests, and no 'Links' sheet.", "Give it as --traffic, beside a file with the network.");
        if (links is null || !IsGnpy(links))
            return null;

        // GNPy reads a sheet whether it is hidden or not.
        sheets = Workbook.Read(path, bytes, takesHidden: name => name is "Nodes" or "Eqpt" or "Roadms");
        Grid nodes = GnpySheet.Find(sheets, "Nodes") ?? throw new InputException(path, line: null, "The GNPy workbook has no 'Nodes' sheet.", "Add it.");
        return new NetworkWorkbook(diagnostics).Read(nodes, links, GnpySheet.Find(sheets, "Eqpt"), GnpySheet.Find(sheets, "Roadms"));
    }

    private static bool IsGnpy(Grid links) => GnpySheet.HeaderIndex(links, "lineic att") >= 0
        || (GnpySheet.HeaderIndex(links, "Node A") is > 0 and var header && links.Rows[header - 1].Cells.Any(cell => cell.StartsWith("east", StringComparison.OrdinalIgnoreCase)));

    private List<GnpyElement> Read(Grid nodes, Grid links, Grid? amplifiers, Grid? roadms)
    {
        WorkbookElements elements = new(_notes);
        ReadRows(new GnpySheet(nodes, "City"), AddSite);
        ReadRows(new GnpySheet(links, "Node A", "Node Z"), row => AddLink(row, elements));
        foreach (WorkbookSite site in _sites.Values)
            diagnostics.Attempt(nodes.File, site.Row.Place.Line, () => SettleKind(site));
        diagnostics.ThrowIfErrors();
        if (amplifiers is not null)
            ReadRows(new GnpySheet(amplifiers, "Node A", "Node Z"), AddAmplifiers);
        foreach (WorkbookSite site in _sites.Values)
            diagnostics.Attempt(nodes.File, site.Row.Place.Line, () => elements.AddSite(site));
        diagnostics.ThrowIfErrors();
        if (roadms is not null)
            ReadRows(new GnpySheet(roadms, "Node A", "Node Z"), AddDegree);
        _notes.WriteTo(diagnostics);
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
            throw row.Place.Error(Invariant($"City '{site.City}' is also in row {_sites[site.City].Row.Place.Line}."), "Remove or rename one of the two.");
    }

    private void AddLink(GnpyRow row, WorkbookElements elements)
    {
        (WorkbookSite a, WorkbookSite z) = (Site(row, "Node A"), Site(row, "Node Z"));
        if (a == z)
            throw row.Place.Error($"The link starts and ends at '{a.City}'.", "Correct one end.");
        if (a.Degrees.Exists(degree => degree.Neighbour == z.City))
            _notes.Add(row.Place, "GNPy allows one row for a pair of nodes. A second is read as a parallel link", $"{a.City}-{z.City}", "Delete it if it only repeats the first.");
        (InlineElement east, InlineElement west) = (elements.Fibre(row, a.City, z.City, "east"), elements.Fibre(row, z.City, a.City, "west"));
        a.Degrees.Add(new WorkbookDegree(z.City, Out: east, In: west));
        z.Degrees.Add(new WorkbookDegree(a.City, Out: west, In: east));
    }

    private void SettleKind(WorkbookSite site)
    {
        (string? stated, Place place, int degree) = (site.Row.Text("Type"), site.Row.Place, site.Degrees.Count);
        if (degree == 0)
            throw place.Error($"City '{site.City}' has no link.", "Add one to the Links sheet, or delete the row.");
        if (stated == "FUSED" && degree != 2)
            throw place.Error(Invariant($"'{site.City}' is FUSED, which joins two links, and it has {degree}."), "Make it a ROADM.");
        if (stated is not (null or "ROADM" or "ILA" or "FUSED"))
            _notes.Add(place, "As in GNPy, a Type that is not exactly ROADM, ILA or FUSED is read as ILA", site.City);
        if (stated == "ILA" && degree != 2)
            _notes.Add(place, "As in GNPy, an ILA that does not have two links becomes a ROADM", site.City);
        site.Kind = stated == "FUSED" ? SiteKind.Fused : stated == "ROADM" || degree != 2 ? SiteKind.Roadm : SiteKind.Ila;
    }

    private void AddAmplifiers(GnpyRow row)
    {
        (WorkbookSite site, string neighbour) = LinkedSites(row);
        if (site.Kind == SiteKind.Fused && row.Cells.Cells.Skip(row.Sheet.Column("Node Z") + 1).Any(cell => cell.Length > 0))
            _notes.Add(row.Place, "As in GNPy, a FUSED site has no amplifier, so its row has no effect", site.City, "Make it an ILA, or delete the row.");
        if (site.Kind == SiteKind.Ila && site.Amplifiers.Values.ToArray() is [var earlier])
            throw row.Place.Error(Invariant($"The ILA '{site.City}' already has row {earlier.Place.Line}."), "Keep one: its east and west columns are the two directions.");
        if (!site.Amplifiers.TryAdd(neighbour, row))
            throw row.Place.Error(Invariant($"'{site.City}' to '{neighbour}' is also in row {site.Amplifiers[neighbour].Place.Line}."), "Keep one of the two.");
    }

    private void AddDegree(GnpyRow row)
    {
        (WorkbookSite site, string neighbour) = LinkedSites(row);
        RoadmElement roadm = site.Roadm ?? throw row.Place.Error($"'{site.City}' is not a ROADM.", "Change its Type, or delete the row.");
        if (row.Text("type_variety") is { } variety)
            roadm.Variety = (roadm.Variety ?? variety) == variety ? variety : throw row.Place.Error($"An earlier row makes '{site.City}' a '{roadm.Variety}'.", "Give it one type.");
        (ImmutableArray<string> origins, ImmutableArray<string> ids) = (row.List("from degrees"), row.List("impairment id"));
        if (origins.Length != ids.Length || ids.Any(id => !int.TryParse(id, CultureInfo.InvariantCulture, out _)))
            throw row.Place.Error("The 'from degrees' and their impairment ids do not match.", "Give one whole number for each, divided by ' | '.");
        foreach (string exit in site.Degrees.Where(degree => degree.Neighbour == neighbour).Select(degree => (degree.Out.Previous[0] == roadm ? degree.Out : degree.Out.Previous[0]).Uid))
        {
            if (row.Number("target power") is { } dbm && !roadm.Targets.TryAdd(exit, new PowerTarget { Value = dbm }))
                throw row.Place.Error($"An earlier row has a target from '{site.City}' to '{neighbour}'.", "Keep one of the two.");
            foreach ((string origin, string id) in origins.Zip(ids))
            {
                List<WorkbookDegree> entries = site.Degrees.FindAll(degree => degree.Neighbour == origin);
                if (entries.Count == 0)
                    throw row.Place.Error($"No link joins '{site.City}' and '{origin}'.", "Correct 'from degrees'.");
                roadm.Impairments.AddRange(entries.Select(degree =>
                    ((degree.In.Next[0] == roadm ? degree.In : degree.In.Next[0]).Uid, exit, int.Parse(id, CultureInfo.InvariantCulture))));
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

    private WorkbookSite Site(GnpyRow row, string heading) => row.Required(heading) is var city && _sites.TryGetValue(city, out WorkbookSite? site)
        ? site
        : throw row.Place.Error($"'{city}' is not in the Nodes sheet.", NearestName.Suggest(city, _sites.Keys, "Correct the name, or add the city."));
}
