using System.Text.Json;
using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Reads the elements and connections of GNPy's network JSON.</summary>
internal sealed class NetworkJson
{
    private static readonly string[] Types = ["Transceiver", "Roadm", "Fiber", "Edfa", "Fused"];

    private static readonly (string Key, string Feature)[] FibreFeatures =
        [("lumped_losses", "losses inside a span"), ("dispersion_per_frequency", "a table of dispersion by frequency")];

    private static readonly (string Key, PowerTargetUnit Unit)[] DegreeTargets =
    [
        ("per_degree_pch_out_db", PowerTargetUnit.Dbm),
        ("per_degree_psd_out_mWperGHz", PowerTargetUnit.MwPerGbd),
        ("per_degree_psd_out_mWperSlotWidth", PowerTargetUnit.MwPerSlotGhz),
    ];

    private static readonly (string Key, double At1550Nm)[] FibreReferences = [("ref_wavelength", 1550e-9), ("ref_frequency", 193.414e12)];

    private static readonly string[] RoadmKeys =
    [
        .. RoadmJson.Keys, .. DegreeTargets.Select(target => target.Key),
        "per_degree_impairments", "design_bands", "per_degree_design_bands",
    ];

    private static readonly string[] FibreKeys =
    [
        .. LibraryJson.FibreKeys,
        "length", "length_units", "loss_coef", "att_in", "con_in", "con_out", "lumped_losses", "ref_wavelength", "ref_frequency",
    ];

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
        double? Degrees(string key) => location.Optional(key) is { Kind: JsonValueKind.Number } item ? item.Number() : null;

        element.City = location.OptionalName("city");
        element.Position = GnpyElement.PositionAt(Degrees("latitude"), Degrees("longitude"));
    }

    private static void RequirePlainFibre(string uid, JsonFields settings)
    {
        string owner = $"Fibre '{uid}'";
        foreach ((string key, string feature) in FibreFeatures)
        {
            if (settings.Optional(key) is { } item && !(item.Kind == JsonValueKind.Array && item.Element.GetArrayLength() == 0))
                throw item.Place().NotModelled(owner, $"{feature} ('{key}')", "Remove the key, and state the fibre's figures as a whole.");
        }

        if (settings.Optional("loss_coef") is { Kind: JsonValueKind.Object } loss)
        {
            const string Cure = "Give one 'loss_coef' in dB/km, such as the highest in the band.";
            throw loss.Place().NotModelled(owner, "a loss that varies with frequency", Cure);
        }

        foreach ((string key, double usual) in FibreReferences)
        {
            if (settings.Optional(key) is { } item && Math.Abs((item.Number() / usual) - 1) > 1e-4)
                throw item.Place().NotModelled(owner, $"a reference other than 1550 nm ('{key}')", "State its figures at 1550 nm.");
        }
    }

    private static void ReadDegrees(RoadmElement roadm, JsonFields settings)
    {
        foreach ((string key, PowerTargetUnit unit) in DegreeTargets)
        {
            IEnumerable<(string Key, JsonItem Item)> targets = settings.Optional(key)?.Fields().All ?? [];
            foreach ((string degree, JsonItem item) in targets.Where(pair => pair.Item.Kind != JsonValueKind.Null))
            {
                if (!roadm.Targets.TryAdd(degree.Trim(), RoadmJson.Target(item, unit)))
                    throw item.Error($"ROADM '{roadm.Uid}' has two targets towards '{degree}'.", "Keep one.");
            }
        }

        foreach (JsonFields path in settings.Entries("per_degree_impairments").Select(item => item.Fields()))
        {
            (string from, string to) = (path.Required("from_degree").Id(), path.Required("to_degree").Id());
            roadm.Impairments.Add((from, to, path.Required("impairment_id").Whole()));
        }
    }

    private static void ReadDesignBands(RoadmElement roadm, JsonFields settings)
    {
        IEnumerable<JsonItem> perDegree = settings.Optional("per_degree_design_bands")?.Fields().All.Select(pair => pair.Item) ?? [];
        foreach (JsonItem bands in settings.Optional("design_bands") is { } own ? perDegree.Prepend(own) : perDegree)
        {
            ImmutableArray<JsonFields> list = bands.List(band => band.Fields());
            if (list.Length > 1)
                throw bands.Place().NotModelled($"ROADM '{roadm.Uid}'", "several bands", "Plan one band at a time.");
            if (list is [var only])
                roadm.DesignBands.Add((only.Required("f_min").Number() / 1e12, only.Required("f_max").Number() / 1e12));
        }
    }

    private static InputException UnsupportedType(string uid, string type, Place place)
    {
        string owner = $"Element '{uid}'";
        if (type == "RamanFiber")
        {
            const string Cure = "Make it a 'Fiber', followed by a hybrid amplifier that is stated by its noise figure.";
            return place.NotModelled(owner, "Raman pumps (RamanFiber)", Cure);
        }

        if (type == "Multiband_amplifier")
            return place.NotModelled(owner, "several bands (Multiband_amplifier)", "Make it an 'Edfa', and plan one band at a time.");
        string suggestion = NearestName.Suggest(type, Types, $"Use one of: {string.Join(", ", Types)}.");
        return place.Error($"{owner} has the unknown type '{type}'.", suggestion);
    }

    private void Add(JsonItem item)
    {
        JsonFields fields = item.Fields();
        (string uid, string type, Place place) = (fields.Required("uid").Id(), fields.Required("type").Id(), item.Place());
        GnpyElement element = type switch
        {
            "Transceiver" => new TransceiverElement(uid, place),
            "Roadm" => ReadRoadm(uid, place, fields),
            "Fiber" => ReadFibre(uid, place, fields),
            "Edfa" => ReadAmplifier(uid, place, fields),
            "Fused" => ReadFused(uid, place, fields),
            _ => throw UnsupportedType(uid, type, place),
        };
        _warnings.UnknownKeys(fields, uid, "uid", "type", "type_variety", "params", "operational", "metadata", "variety_list");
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

    private InlineElement ReadFibre(string uid, Place place, JsonFields fields)
    {
        JsonFields settings = fields.Required("params").Fields();
        RequirePlainFibre(uid, settings);
        if (fields.Optional("operational")?.Fields().Entries("raman_pumps") is { IsEmpty: false })
            throw place.NotModelled($"Fibre '{uid}'", "Raman pumps", "Remove them.");
        _warnings.UnknownKeys(settings, uid, FibreKeys);
        settings.Required("length").Number();
        settings.Required("loss_coef").Number();
        FibreSection section = new FibreSection { Type = fields.Required("type_variety").Id(), LengthKm = 0 }
            .Set(settings, "length", (fibre, km) => fibre with { LengthKm = km }, settings.Required("length_units").KmPerUnit())
            .Set(settings, "loss_coef", (fibre, db) => fibre with { LossDbPerKm = db })
            .Set(settings, "att_in", (fibre, db) => fibre with { PadDb = db })
            .Set(settings, "con_in", (fibre, db) => fibre with { ConnectorInDb = db })
            .Set(settings, "con_out", (fibre, db) => fibre with { ConnectorOutDb = db });
        return new InlineElement(new LineElement { Uid = uid, Fibre = section }, place)
        {
            AdjustFibre = type => LibraryJson.ApplyFibre(type, settings)
                .Set(settings, "dispersion_slope", (fibre, slope) => fibre with { SlopePsPerNm2Km = slope }, 1e-3),
        };
    }

    private InlineElement ReadAmplifier(string uid, Place place, JsonFields fields)
    {
        AmplifierSetting setting = new() { Type = fields.OptionalName("type_variety"), Candidates = fields.Names("variety_list") };
        JsonFields? operational = fields.Optional("operational")?.Fields();
        if (operational is not null)
        {
            _warnings.UnknownKeys(operational, uid, "gain_target", "delta_p", "out_voa", "tilt_target", "in_voa");
            if (operational.Optional("in_voa") is { } attenuator && attenuator.Number() != 0)
            {
                const string Cure = "Add it to 'con_out' of the fibre before.";
                throw attenuator.Place().NotModelled($"Amplifier '{uid}'", "an input attenuator ('in_voa')", Cure);
            }

            setting = setting
                .Set(operational, "gain_target", (amplifier, db) => amplifier with { GainDb = db })
                .Set(operational, "delta_p", (amplifier, db) => amplifier with { OffsetDb = db })
                .Set(operational, "out_voa", (amplifier, db) => amplifier with { OutputLossDb = db });
        }

        JsonFields? settings = fields.Optional("params")?.Fields();
        JsonFields? own = settings is not null && settings.All.Any() ? settings.AllowOnly(AmplifierJson.FigureKeys) : null;
        if (own is not null && setting.Type is null)
            throw place.Error($"Amplifier '{uid}' has 'params' and no 'type_variety'.", "Name the type that they change.");
        return new InlineElement(new LineElement { Uid = uid, Amplifier = setting }, place)
        {
            HasTilt = operational?.Optional("tilt_target")?.Number() is not (null or 0),
            AdjustAmplifier = own is null ? null : type => AmplifierJson.ApplyFigures(type, own),
        };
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
