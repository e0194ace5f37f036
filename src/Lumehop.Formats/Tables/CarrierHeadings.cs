namespace Lumehop.Formats.Tables;

/// <summary>
/// Headings as carriers write them, as <see cref="NameText.Key"/> spells them. They yield to a column's own headings, so that
/// "Service Type" is the rate only where there is no "Bandwidth".
/// </summary>
internal static class CarrierHeadings
{
    private static readonly Dictionary<Column, string[]> Keys = new Dictionary<Column, string>
    {
        [Columns.From] = "aendsite asitecode asiteid siteacode fromsitecode alocation locationa aloc apop popa "
            + "startnode startsite srcnode originnode originsite sourcene srcne fromne nea headend sourceid sourcename fromid",
        [Columns.To] = "zendsite zsitecode zsiteid sitezcode tositecode zlocation locationz zloc zpop popz "
            + "bendsite bsitecode bsiteid sitebcode blocation locationb bloc bpop popb "
            + "endnode endsite dstnode destnode destsite sink sinknode sinksite sinkne destinationne dstne tone nez neb tailend "
            + "targetid destinationid targetname destinationname toid",
        [Columns.Km] = "computedlength calculatedlength measuredlength otdrlength opticallength cablelength physicallength "
            + "sectionlength segmentlength edgelength spandistance linkdistance",
        [Columns.LinkId] = "spanid spanref spancode",
        [Columns.Srlg] = "duct ducts ductid ductname sharedduct conduit conduits conduitid trench trenchid srlgid srg "
            + "riskgroup riskgroups sharedrisk sharedrisks sharedriskgroup sharedrisklinkgroup",
        [Columns.LossDb] = "measuredloss measuredlossc otdrloss totalloss",
        [Columns.LossDbAz] = "lossaz lossatoz lossab lossatob azloss abloss spanlossaz measuredlossaz otdrlossaz",
        [Columns.LossDbZa] = "lossza lossztoa lossba lossbtoa zaloss baloss spanlossza measuredlossza otdrlossza",
        [Columns.NodeType] = "sitetype siterole noderole sitefunction nodefunction",
        [Columns.Gbps] = "servicetype servicerate servicespeed clienttype clientrate clientsignal clientinterface "
            + "interface interfacetype signaltype porttype portspeed speed",
        [Columns.DemandId] = "serviceref circuitref",
        [Columns.Protection] = "protectionscheme",
    }.ToDictionary(pair => pair.Key, pair => pair.Value.Split(' '));

    public static string[] Of(Column column) => Keys.GetValueOrDefault(column) ?? [];
}
