using System.IO.Compression;
using System.Text;

namespace Holdfast.Livestock.Tests.Input;

/// <summary>Makes the smallest xlsx files that a spreadsheet would open.</summary>
internal static class WorkbookFile
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>Cells are parted by commas. Digits are a number, and 007 is the number 7 with the format 000.</summary>
    public static string Sheet(string table) => string.Concat(table.Split('\n').Select(
        (row, line) => $"<row r='{line + 1}'>{string.Concat(row.Split(',').Select(Cell))}</row>"));

    /// <param name="sheets">One whose name starts with a dot is hidden.</param>
    public static byte[] Of(params (string Name, string Rows)[] sheets)
    {
        var listed = sheets.Select((sheet, at) => $"<sheet name='{sheet.Name}' sheetId='{at + 1}' r:id='s{at}' "
            + $"state='{(sheet.Name[0] == '.' ? "hidden" : "visible")}'/>");
        var links = sheets.Select(
            (_, at) => $"<Relationship Id='s{at}' Type='{Links}/worksheet' Target='worksheets/sheet{at}.xml'/>");
        var parts = new Dictionary<string, string>
        {
            ["xl/workbook.xml"] =
                $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>{string.Concat(listed)}</sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] = $"""
                <Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>
                {string.Concat(links)}<Relationship Id='f' Type='{Links}/styles' Target='styles.xml'/></Relationships>
                """,
            ["xl/styles.xml"] = $"""
                <styleSheet xmlns='{Main}'><numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts>
                <cellXfs><xf numFmtId='0'/><xf numFmtId='164' applyNumberFormat='1'/></cellXfs></styleSheet>
                """,
        };
        foreach (var (at, sheet) in sheets.Index())
        {
            parts[$"xl/worksheets/sheet{at}.xml"] =
                $"<worksheet xmlns='{Main}'><sheetData>{sheet.Rows}</sheetData></worksheet>";
        }

        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                using var part = archive.CreateEntry(name).Open();
                part.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    private static string Cell(string text) => text switch
    {
        "" => "<c/>",
        ['0', '0', ..] => $"<c s='1'><v>{text.TrimStart('0')}</v></c>",
        [(>= '0' and <= '9') or '-', ..] => $"<c><v>{text}</v></c>",
        _ => $"<c t='inlineStr'><is><t>{text}</t></is></c>",
    };
}
