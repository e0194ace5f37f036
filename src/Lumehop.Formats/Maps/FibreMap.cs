using Lumehop.Formats.Networks;
using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop.Formats.Maps;

/// <summary>Sorts the features of a map of any format into sites and cables, which <see cref="ToDraft"/> makes a network of.</summary>
internal sealed class FibreMap
{
    private static readonly (string From, string To)[] EndKeys =
    [
        ("from", "to"), ("source", "target"), ("src", "dst"), ("origin", "destination"), ("fromnode", "tonode"), ("fromsite", "tosite"),
        ("startnode", "endnode"), ("aend", "zend"), ("aend", "bend"), ("sitea", "sitez"), ("sitea", "siteb"), ("nodea", "nodez"),
        ("nodea", "nodeb"), ("start", "end"),
    ];

    private readonly GraphAttributes _attributes;
    private readonly CableLengths _lengths;
    private readonly UniqueNames _keys = new([]);
    private readonly Dictionary<(string? NameOrId, GeoPoint? Position), DraftNode> _siteByIdentity = [];

    public FibreMap(string path, MapRules rules, Diagnostics diagnostics)
    {
        (Builder, Rules) = (new DraftBuilder(path, NetworkFormat.Map, diagnostics), rules);
        (Notes, _attributes) = (new MapNotes(Builder), new GraphAttributes(Builder));
        _lengths = new CableLengths(Notes);
    }

    public DraftBuilder Builder { get; }

    public MapRules Rules { get; }

    public MapNotes Notes { get; }

    public string File => Builder.Draft.File;

    public List<DraftNode> Sites => Builder.Draft.Nodes;

    public List<Cable> Cables { get; } = [];

    /// <summary>Adds a feature as what its shape says it is.</summary>
    public void Add(MapFeature feature)
    {
        if (feature.Lines.Count > 0)
        {
            AddCable(feature);
            if (feature.Points.Count > 0)
                Notes.Add("Points that are part of a line's own feature are not read as sites", feature.Label, feature.Line);
        }
        else if (feature.Points.Count > 0 && Rules.ReadSites is not null)
        {
            Notes.Add("The sites are those of --nodes, so the map's own points are left out", feature.Label, feature.Line);
        }
        else if (feature.Points.Count > 0)
        {
            feature.Points.ForEach(point => AddSite(feature, point));
        }
        else if (!feature.HasOtherShape && EndNamesOf(feature) is not null)
        {
            AddCable(feature);
        }
        else
        {
            const string Cure = "Draw a site as a point, and a cable as a line.";
            Notes.Add("Polygons and other features with no point or line are left out", feature.Label, feature.Line, Cure);
        }
    }

    public DraftNode AddSite(MapFeature feature, GeoPoint? position)
    {
        string key = feature.Id ?? FormattableString.Invariant($"Site {Sites.Count + 1}");
        DraftNode site = Attributes(feature).NodeOf(key, feature.Line) with
        {
            Name = feature.Name,
            Position = position,
            Type = feature.Find("type", "nodetype", "sitetype") is { } type && NodeTypes.IsHut(type) ? NodeType.Ila : NodeType.Roadm,
            Details = feature.Folder is { } folder ? [new("folder", folder)] : [],
        };
        if (site.Name is null)
            NoteUnreadNames(feature);
        return AddSite(site);
    }

    /// <summary>A site that is given again, with the same name at the same place, is one site.</summary>
    public DraftNode AddSite(DraftNode site)
    {
        if (_siteByIdentity.TryGetValue((site.Name ?? site.Key, site.Position), out DraftNode? known))
            return known;
        DraftNode added = site with { Key = _keys.Like(site.Key) };
        _siteByIdentity.Add((site.Name ?? site.Key, site.Position), added);
        Builder.AddNode(added);
        return added;
    }

    public Cable AddCable(MapFeature feature)
    {
        Builder.RequireAtMost(Cables.Count + 1, Limits.Links, "lines", feature.Line);
        DraftLink plant = Attributes(feature).LinkOf("", "", feature.Line, oneWay: false);
        List<GeoPoint[]> parts = feature.Lines.FindAll(line => Array.Exists(line, point => point != line[0]));
        Cable cable = new(feature.Name, plant, parts) { EndNames = EndNamesOf(feature) };
        cable.StatedKm = _lengths.StatedKm(feature, cable);
        Cables.Add(cable);
        return cable;
    }

    public NetworkDraft ToDraft()
    {
        foreach (DraftNode site in Rules.ReadSites?.Invoke() ?? [])
            AddSite(site with { Line = null });
        Builder.Diagnostics.ThrowIfErrors();
        StatedEnds.Resolve(this);
        MapLinks.Add(this);
        Notes.Warn();
        return Builder.Finish();
    }

    private static (string From, string To)? EndNamesOf(MapFeature feature)
    {
        foreach ((string fromKey, string toKey) in EndKeys)
        {
            if ((feature.Find(fromKey), feature.Find(toKey)) is ({ } from, { } to))
                return (NameText.Tidy(from), NameText.Tidy(to));
        }

        return null;
    }

    private GraphAttributes Attributes(MapFeature feature)
    {
        _attributes.Clear();
        foreach ((string name, string text) in feature.Properties.Where(property => GraphAttributes.IsPlant(property.Name)))
            _attributes.Add(name, text, feature.Line);
        return _attributes;
    }

    private void NoteUnreadNames(MapFeature feature)
    {
        foreach ((string name, _) in feature.Properties.Where(property => AttributeNames.LooksLikeName(property.Name)))
            Notes.Add("These properties look like names of sites, and are not read", name, feature.Line, "Rename one to 'name'.");
    }
}
