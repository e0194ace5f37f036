using System.Text;
using System.Xml;
using Lumehop.Formats.Networks;
using Lumehop.Model;

namespace Lumehop.Formats.GraphMl;

/// <summary>Writes a network as GraphML, with all that <see cref="GraphMlReader"/> needs to read the same network back.</summary>
internal static class GraphMlWriter
{
    private const string Namespace = "http://graphml.graphdrawing.org/xmlns";

    private static readonly (string Name, string Type, Func<Node, string?> Value)[] NodeData =
    [
        ("label", "string", node => node.Name),
        ("Latitude", "double", node => Number(node.Position?.Latitude)),
        ("Longitude", "double", node => Number(node.Position?.Longitude)),
        ("type", "string", node => KebabCase.Of(node.Type)),
        ("regenerate", "string", node => node.CanRegenerate ? null : "no"),
        ("site_price", "double", node => Number(node.SitePrice)),
        ("groom", "string", node => node.CanGroom ? null : "no"),
        ("hub_gbps", "double", node => Number(node.HubGbps)),
    ];

    private static readonly (string Name, string Type, Func<Link, string?> Value)[] EdgeData =
    [
        ("link_id", "string", link => link.Id),
        ("km", "double", link => Number(link.LengthKm)),

        // GraphML allows directed edges among undirected ones, but NetworkX refuses such a file.
        ("one_way", "boolean", link => link.OneWay ? "true" : null),
        ("pair", "string", link => link.Pair),
        ("srlg", "string", link => link.Srlgs.IsEmpty ? null : string.Join('|', link.Srlgs)),
        ("loss_db", "double", link => Number(link.LossDb)),
        ("loss_db_az", "double", link => Number(link.LossDbAz)),
        ("loss_db_za", "double", link => Number(link.LossDbZa)),
        ("spans", "int", link => Number(link.Spans)),
        ("amplifier", "string", link => link.Amplifier),
        ("bands", "string", link => BandNames.Text(link.Bands)),
        ("fibre", "string", link => link.FibreType),
        ("barred", "string", link => ChannelRanges.Write(link.Barred)),
    ];

    public static string Write(Network network)
    {
        // Left to itself, a writer into a string would declare UTF-16.
        StringBuilder text = new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        XmlWriterSettings settings = new()
        {
            OmitXmlDeclaration = true,
            Indent = true,
            NewLineChars = "\n",
            NewLineHandling = NewLineHandling.Entitize,
        };
        using (XmlWriter xml = XmlWriter.Create(text, settings))
        {
            Start(xml, "graphml");
            WriteKeys(xml, "node", NodeData);
            WriteKeys(xml, "edge", EdgeData);
            WriteGraph(xml, network);
            xml.WriteEndElement();
        }

        return text.Append('\n').ToString();
    }

    private static void WriteGraph(XmlWriter xml, Network network)
    {
        // A name may hold spaces, which an id may not.
        string IdOf(string node) => FormattableString.Invariant($"n{network.NodeIndex(node)}");

        Start(xml, "graph", ("edgedefault", "undirected"));
        foreach (Node node in network.Nodes)
        {
            Start(xml, "node", ("id", IdOf(node.Name)));
            WriteDataAndEnd(xml, node, NodeData);
        }

        foreach (Link link in network.Links)
        {
            Start(xml, "edge", ("source", IdOf(link.From)), ("target", IdOf(link.To)));
            WriteDataAndEnd(xml, link, EdgeData);
        }

        xml.WriteEndElement();
    }

    private static void WriteKeys<T>(XmlWriter xml, string scope, (string Name, string Type, Func<T, string?> Value)[] data)
    {
        foreach ((string name, string type, _) in data)
        {
            Start(xml, "key", ("id", name), ("for", scope), ("attr.name", name), ("attr.type", type));
            xml.WriteEndElement();
        }
    }

    private static void WriteDataAndEnd<T>(XmlWriter xml, T item, (string Name, string Type, Func<T, string?> Value)[] data)
    {
        foreach ((string name, _, Func<T, string?> valueOf) in data)
        {
            if (valueOf(item) is not { } value)
                continue;
            Start(xml, "data", ("key", name));
            xml.WriteString(Legal(value));
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }

    private static void Start(XmlWriter xml, string element, params ReadOnlySpan<(string Name, string Value)> attributes)
    {
        xml.WriteStartElement(element, Namespace);
        foreach ((string name, string value) in attributes)
            xml.WriteAttributeString(name, value);
    }

    private static string? Number(double? value) => value is { } number ? XmlConvert.ToString(number) : null;

    /// <summary>XML has no way to write most control characters.</summary>
    private static string Legal(string text)
    {
        static Rune LegalRune(Rune rune) => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? Rune.ReplacementChar : rune;

        return text.All(XmlConvert.IsXmlChar) ? text : string.Concat(text.EnumerateRunes().Select(LegalRune));
    }
}
