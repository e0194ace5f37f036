using System.Globalization;
using Lumehop.Formats.Networks;
using Lumehop.Formats.Xml;

namespace Lumehop.Formats.Net2Plan;

/// <summary>Reads Net2Plan's .n2p, versions 1 to 6. Its links and demands are one-way, and belong to a layer.</summary>
internal sealed class Net2PlanReader(XmlCursor xml, DraftBuilder builder, bool isVersion1)
{
    private readonly List<Layer> _layers = [];

    public static NetworkDraft Read(XmlCursor root, Diagnostics diagnostics)
    {
        string version = root.Attribute("version") ?? "1";
        if (version is not ("1" or "2" or "3" or "4" or "5" or "6"))
            throw root.Error($"Net2Plan file version '{Excerpt.Of(version)}' is not known.", "Save it in one of the versions 1 to 6.");
        return new Net2PlanReader(root, new DraftBuilder(root.Path, NetworkFormat.Net2Plan, diagnostics), version == "1").ReadFile();
    }

    private NetworkDraft ReadFile()
    {
        foreach (string child in xml.Children())
        {
            if (child is "physicalTopology" or "demandSet")
                ReadItems(builder);
            else if (child == "node")
                ReadNode();
            else if (child == "layer")
                ReadLayer();
        }

        if (builder.Draft.Nodes.Count == 0)
        {
            const string Cause = "The <network> has no Net2Plan nodes.";
            builder.Error(xml.Line, Cause, "Check that it is the right file, and that its 'version' is right.");
        }

        if (_layers.Count > 0)
            UseDefaultLayer();
        return builder.Finish();
    }

    private void ReadLayer()
    {
        string name = xml.Attribute("name") is { Length: > 0 } stated ? stated : xml.Attribute("id") ?? "";
        DraftBuilder items = new(xml.Path, NetworkFormat.Net2Plan, builder.Diagnostics);
        Layer layer = new(Excerpt.Of(name), xml.Attribute("isDefaultLayer") == "true", xml.Line, items);
        builder.RequireAtMost(_layers.Count + 1, limit: 100, "layers", layer.Line);
        _layers.Add(layer);
        ReadItems(layer.Items);
    }

    private void ReadItems(DraftBuilder layer)
    {
        foreach (string child in xml.Children())
        {
            if (child == "node")
                ReadNode();
            else if (child == "link")
                ReadLink(layer);
            else if (child is "demand" or "demandEntry")
                ReadDemand(layer);
        }
    }

    private void ReadNode()
    {
        double? Coordinate(string name) => xml.Attribute(name) is { } text ? builder.Finite(text, name, xml.Line) : null;

        if ((isVersion1 ? builder.Draft.Nodes.Count.ToString(CultureInfo.InvariantCulture) : Required("id")) is not { } key)
            return;
        DraftNode node = new(key, xml.Line) { Name = xml.Attribute("name")?.Trim() ?? "" };

        // Net2Plan puts the virtual end nodes of anycast traffic at (0, 0), which is not a real position.
        if (node.Name.StartsWith("ANYCAST", StringComparison.Ordinal))
            builder.AddNode(node);
        else
            builder.AddNode(node, Coordinate("xCoord"), Coordinate("yCoord"));
    }

    private void ReadLink(DraftBuilder layer)
    {
        string length = isVersion1 ? "linkLengthInKm" : "lengthInKm";
        if ((Required("originNodeId"), Required("destinationNodeId"), Required(length)) is ({ } from, { } to, { } km))
            layer.AddLink(new DraftLink(from, to, xml.Line) { Km = layer.Km(km, length, xml.Line), OneWay = true });
    }

    private void ReadDemand(DraftBuilder layer)
    {
        string traffic = isVersion1 ? "offeredTrafficInErlangs" : "offeredTraffic";
        if ((Required("ingressNodeId"), Required("egressNodeId"), Required(traffic)) is ({ } from, { } to, { } volume))
            layer.AddDemand(new DraftDemand(from, to, layer.NotNegative(volume, traffic, xml.Line), xml.Line));
    }

    private void UseDefaultLayer()
    {
        List<Layer> marked = _layers.FindAll(layer => layer.IsDefault);
        if (marked.Count > 1)
        {
            const string Cause = "A second layer is marked as the default.";
            builder.Error(marked[1].Line, Cause, "Set isDefaultLayer=\"true\" on the layer of fibres only.");
        }

        Layer used = marked.Count > 0 ? marked[0] : _layers[0];
        used.Items.Draft.Links.ForEach(builder.AddLink);
        used.Items.Draft.Demands.ForEach(builder.AddDemand);
        if (_layers.Count > 1)
        {
            string leftOut = string.Join(", ", _layers.Where(layer => layer != used));
            string cause = $"Only the {(used.IsDefault ? "default" : "first")} layer, {used}, is read. Left out: {leftOut}.";
            builder.Warn(used.Line, cause, "To plan another layer, make it the default in Net2Plan.");
        }
    }

    private string? Required(string attribute) => xml.Required(attribute, builder.Diagnostics);

    private sealed record Layer(string Name, bool IsDefault, int Line, DraftBuilder Items)
    {
        public override string ToString() =>
            FormattableString.Invariant($"'{Name}' (arcs: {Items.Draft.Links.Count}, demands: {Items.Draft.Demands.Count})");
    }
}
