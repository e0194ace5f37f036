using System.Text.Json;
using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Reads the elements and connections of GNPy's network JSON.</summary>
internal sealed class NetworkJson
{
    private static readonly string[] Types = ["Transceiver", "Roadm", "Fiber", "RamanFiber", "Edfa", "Multiband_amplifier", "Fused"];

    private static readonly (string Key, PowerTargetUnit Unit)[] DegreeTargets =
    [
        ("per_degree_pch_out_db", PowerTargetUnit.Dbm),
        ("per_degree_psd_out_mWperGHz", PowerTargetUnit.MwPerGbd),
        ("per_degree_psd_out_mWperSlotWidth", PowerTargetUnit.MwPerSlotGhz),
    ];

    private static readonly string[] DesignBandKeys = ["design_bands", "per_degree_design_bands", "per_degree_design_bands_targets"];

    private static readonly string[] RoadmKeys =
    [
        .. RoadmJson.Keys, .. DesignBandKeys, .. DegreeTargets.Select(target => target.Key),
        "per_degree_impairments", "per_degree_power_targets",
    ];

    private static readonly string[] ElementKeys = ["uid", "type", "type_variety", "params", "operational", "metadata", "variety_list"];

    private readonly OrderedDictionary<string, GnpyElement> _elements = [];
    private readonly GroupedWarnings _warnings = new();

    public static List<GnpyElement> Read(JsonItem root, Diagnostics diagnostics)
    {
        JsonFields file = root.Fields();
        NetworkJson reader = new();
        foreach (JsonItem item in file.Entries("elements"))
            diagnostics.Attempt(root.Source.Path, item.Line, () => reader.Add(item));
        diagnostics.ThrowIfErrors();
        foreach (JsonItem item in file.Required("connections").List(entry => entry))
            diagnostics.Attempt(root.Source.Path, item.Line, () => reader.Connect(item.Fields()));
        diagnostics.ThrowIfErrors();
        reader._warnings.WriteTo(diagnostics);
        return [.. reader._elements.Values];
    }

    private static void Locate(GnpyElement element, JsonFields fields)
    {
        static JsonFields? Inner(JsonFields? outer, string key) =>
            outer?.Optional(key) is { Kind: JsonValueKind.Object } item ? item.Fields() : null;

        if (Inner(Inner(fields, "metadata"), "location") is not { } location)
            return;
        double? Degrees(string key) => location.Optional(key)?.FiniteNumber;

        element.City = location.OptionalName("city");
        element.Position = GnpyElement.PositionAt(Degrees("latitude"), Degrees("longitude"));
    }

    /// <summary>A setting of each degree: an object keyed by uid in the legacy form, and a list of entries in the YANG form.</summary>
    private static IEnumerable<(string Degree, JsonItem Value)> ByDegree(JsonFields settings, string objectKey, string listKey, string key)
    {
        foreach ((string degree, JsonItem value) in settings.Optional(objectKey)?.Fields().All ?? [])
        {
            if (value.Kind != JsonValueKind.Null)
                yield return (degree.Trim(), value);
        }

        foreach (JsonFields entry in settings.Entries(listKey).Select(item => item.Fields()))
        {
            if (entry.Optional(key) is { } value)
                yield return (entry.Required("degree_uid").Id(), value);
        }
    }

    private static void ReadDegrees(RoadmElement roadm, JsonFields settings)
    {
        foreach (JsonItem entry in settings.Entries("per_degree_power_targets"))
            entry.Fields().AllowOnly(["degree_uid", .. DegreeTargets.Select(target => target.Key)]);
        foreach ((string key, PowerTargetUnit unit) in DegreeTargets)
        {
            foreach ((string degree, JsonItem item) in ByDegree(settings, key, "per_degree_power_targets", key))
            {
                if (!roadm.Targets.TryAdd(degree, RoadmJson.Target(item, unit)))
                    throw item.Error($"ROADM '{roadm.Uid}' has two targets towards '{degree}'.", "Keep one.");
            }
        }

        foreach (JsonFields path in settings.Entries("per_degree_impairments").Select(item => item.Fields()))
        {
            (string from, string to) = (path.Required("from_degree").Id(), path.Required("to_degree").Id());
            roadm.Impairments.Add((from, to, path.Required("impairment_id").Whole()));
        }
    }

    private static InputException UnknownType(string uid, string type, Place place) => place.Error(
        $"Element '{uid}' has the unknown type '{type}'.", NearestName.Suggest(type, Types, $"Use one of: {string.Join(", ", Types)}."));

    private void Add(JsonItem item)
    {
        JsonFields fields = item.Fields();
        (string uid, string type, Place place) = (fields.Required("uid").Id(), fields.Required("type").Identity(), item.Place());
        GnpyElement element = type switch
        {
            "Transceiver" => ReadTransceiver(uid, place, fields),
            "Roadm" => ReadRoadm(uid, place, fields),
            "Fiber" or "RamanFiber" => FibreJson.Read(uid, place, fields, isRaman: type == "RamanFiber", _warnings),
            "Multiband_amplifier" => ReadMultiband(uid, place, fields),
            "Edfa" => ReadAmplifier(uid, place, fields),
            "Fused" => ReadFused(uid, place, fields),
            _ => throw UnknownType(uid, type, place),
        };
        _warnings.UnknownKeys(fields, uid, type == "Multiband_amplifier" ? [.. ElementKeys, "amplifiers"] : ElementKeys);
        Locate(element, fields);
        if (!_elements.TryAdd(uid, element))
        {
            string cause = FormattableString.Invariant($"The uid '{uid}' is also on line {_elements[uid].Place.Line}.");
            throw place.Error(cause, "Give each element a uid of its own.");
        }
    }

    private void Connect(JsonFields connection) => Find(connection.Required("from_node")).ConnectTo(Find(connection.Required("to_node")));

    private GnpyElement Find(JsonItem item)
    {
        string uid = item.Id();
        if (_elements.TryGetValue(uid, out GnpyElement? element))
            return element;
        string cure = NearestName.Suggest(uid, _elements.Keys, "Correct the uid, or add the element.");
        throw item.Error($"No element has the uid '{uid}'.", cure);
    }

    private RoadmElement ReadRoadm(string uid, Place place, JsonFields fields)
    {
        RoadmElement roadm = new(uid, place) { Variety = fields.OptionalName("type_variety") };
        if (fields.Optional("params")?.Fields() is not { } settings)
            return roadm;
        _warnings.UnknownKeys(settings, uid, RoadmKeys);
        ReadDegrees(roadm, settings);
        ReadDesignBands(roadm, settings);

        // The type is not known yet, so the settings are applied to a blank one now to report their errors and warnings.
        RoadmJson.Apply(new RoadmType { Name = uid }, settings, _warnings);
        roadm.Adjust = type => RoadmJson.Apply(type, settings, new GroupedWarnings());
        return roadm;
    }

    private TransceiverElement ReadTransceiver(string uid, Place place, JsonFields fields)
    {
        TransceiverElement transceiver = new(uid, place);
        if (fields.Optional("params")?.Fields() is not { } settings)
            return transceiver;
        _warnings.UnknownKeys(settings, uid, DesignBandKeys);
        ReadDesignBands(transceiver, settings);
        return transceiver;
    }

    private void ReadDesignBands(GnpyElement node, JsonFields settings)
    {
        ImmutableArray<DesignBand> Bands(JsonItem list) => [.. list.List(band => ReadBand(band, node.Uid)).OrderBy(band => band.MinThz)];

        node.DesignBands = settings.Optional("design_bands") is { } own ? Bands(own) : [];
        var degrees = ByDegree(settings, "per_degree_design_bands", "per_degree_design_bands_targets", "design_bands");
        foreach ((string degree, JsonItem list) in degrees)
        {
            if (!node.DegreeBands.TryAdd(degree, Bands(list)))
                throw list.Error($"'{node.Uid}' has two lists of design bands towards '{degree}'.", "Keep one.");
        }
    }

    private DesignBand ReadBand(JsonItem item, string owner)
    {
        JsonFields fields = item.Fields().AllowOnly("f_min", "f_max", "spacing", "number-of-channels");
        double Thz(string key) => Math.Round(fields.Required(key).Number() / 1e12, 11);

        _warnings.IdleKeys(fields, owner, "number-of-channels");
        return item.Build(_ => new DesignBand { MinThz = Thz("f_min"), MaxThz = Thz("f_max") })
            .Set(fields, "spacing", (band, ghz) => band with { SpacingGhz = ghz }, 1e-9);
    }

    private InlineElement ReadAmplifier(string uid, Place place, JsonFields fields)
    {
        AmplifierSetting setting = ReadSetting(uid, fields) with { Candidates = fields.Names("variety_list") };
        JsonFields? settings = fields.Optional("params")?.Fields().AllowOnly([.. AmplifierJson.FigureKeys, "variety_list"]);
        if (settings is not null)
            _warnings.IdleKeys(settings, uid, "variety_list");
        JsonFields? own = settings is not null && settings.All.Any(pair => pair.Key != "variety_list") ? settings : null;
        if (own is not null && setting.Type is null)
            throw place.Error($"Amplifier '{uid}' has 'params' and no 'type_variety'.", "Name the type that they change.");
        return new InlineElement(new LineElement { Uid = uid, Amplifier = setting }, place)
        {
            AdjustAmplifier = own is null ? null : type => AmplifierJson.ApplyFigures(type, own),
        };
    }

    private InlineElement ReadMultiband(string uid, Place place, JsonFields fields)
    {
        AmplifierSetting Member(JsonItem item)
        {
            JsonFields member = item.Fields().AllowOnly("type_variety", "operational");
            return ReadSetting(uid, member) with { Type = member.Required("type_variety").Id() };
        }

        if (fields.Optional("params")?.Fields().AllowOnly("variety_list") is { } settings)
            _warnings.IdleKeys(settings, uid, "variety_list");
        _warnings.IdleKeys(fields, uid, "operational");
        AmplifierSetting setting = new()
        {
            Multiband = true,
            Type = fields.OptionalName("type_variety"),
            Candidates = fields.Names("variety_list"),
            Members = [.. fields.Entries("amplifiers").Select(Member)],
        };
        return new InlineElement(new LineElement { Uid = uid, Amplifier = setting }, place);
    }

    private AmplifierSetting ReadSetting(string uid, JsonFields fields)
    {
        AmplifierSetting setting = new() { Type = fields.OptionalName("type_variety") };
        if (fields.Optional("operational")?.Fields() is not { } operational)
            return setting;
        _warnings.UnknownKeys(operational, uid, "gain_target", "delta_p", "out_voa", "tilt_target", "in_voa", "f_min", "f_max");
        _warnings.IdleKeys(operational, uid, "f_min", "f_max");
        return setting
            .Set(operational, "gain_target", (amplifier, db) => amplifier with { GainDb = db })
            .Set(operational, "delta_p", (amplifier, db) => amplifier with { OffsetDb = db })
            .Set(operational, "tilt_target", (amplifier, db) => amplifier with { TiltDb = db })
            .Set(operational, "in_voa", (amplifier, db) => amplifier with { InputLossDb = db == 0 ? null : db })
            .Set(operational, "out_voa", (amplifier, db) => amplifier with { OutputLossDb = db });
    }

    private InlineElement ReadFused(string uid, Place place, JsonFields fields)
    {
        LineElement joint = new() { Uid = uid, FusedLossDb = 1 };
        if (fields.Optional("params")?.Fields() is not { } settings)
            return new InlineElement(joint, place);
        _warnings.UnknownKeys(settings, uid, "loss");
        return new InlineElement(joint.Set(settings, "loss", (element, db) => element with { FusedLossDb = db }), place);
    }
}
