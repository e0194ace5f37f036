using Lumehop.Formats.Tables;

namespace Lumehop.Formats;

/// <summary>The columns of a catalogue's sheets.</summary>
internal static class CatalogueColumns
{
    public static readonly Column Part = new("part", "name partname");
    public static readonly Column Kind = new("kind", "category");
    public static readonly Column Price = Number("price", "unitprice");
    public static readonly Column PartNumber = new("part_number", "partno pn sku");
    public static readonly Column ShelfSlots = Number("shelf_slots", "slots");
    public static readonly Column PowerW = Number("power_w", "watts");
    public static readonly Column ClientPorts = new("client_ports");
    public static readonly Column For = new("for");
    public static readonly Column Capacity = Number("capacity");
    public static readonly Column MinThz = Number("min_thz");
    public static readonly Column MaxThz = Number("max_thz");
    public static readonly Column Notes = new("notes", "note description comment comments remark remarks");

    public static readonly Column Mode = new("mode", "modename");
    public static readonly Column Gbps = Number("gbps");
    public static readonly Column BaudGbd = Number("baud_gbd");
    public static readonly Column SpacingGhz = Number("spacing_ghz");
    public static readonly Column RequiredOsnrDb = Number("required_osnr_db");
    public static readonly Column TxOsnrDb = Number("tx_osnr_db");
    public static readonly Column RxMinDbm = Number("rx_min_dbm");
    public static readonly Column MaxCd = Number("max_cd_ps_per_nm");

    public static readonly Column Currency = new("currency");
    public static readonly Column Site = Number("site");
    public static readonly Column ChannelOnLink = Number("channel_on_link");
    public static readonly Column Regenerator = Number("regenerator");
    public static readonly Column OpticalSwitch = Number("optical_switch");
    public static readonly Column HubPerGbps = Number("hub_per_gbps");

    public static readonly TableShape Parts = Shape(
        "parts", [Part, Kind, Price], [PartNumber, ShelfSlots, PowerW, ClientPorts, For, Capacity, MinThz, MaxThz, Notes]);

    public static readonly TableShape Modes = Shape(
        "modes", [Part, Mode, Gbps, BaudGbd, SpacingGhz, RequiredOsnrDb], [TxOsnrDb, RxMinDbm, MaxCd, Price, Notes]);

    public static readonly TableShape Prices = Shape(
        "prices", [Currency, Site], [ChannelOnLink, Regenerator, OpticalSwitch, HubPerGbps, Notes]);

    private static Column Number(string name, string synonyms = "") => new(name, synonyms) { IsNumeric = true };

    private static TableShape Shape(string subject, Column[] required, Column[] optional)
    {
        string hint = $"A sheet of {subject} starts with a row such as '{string.Join(',', required.Select(column => column.Name))}'.";
        return new TableShape(subject, hint, required, optional) { TakesUserHeadings = false };
    }
}
