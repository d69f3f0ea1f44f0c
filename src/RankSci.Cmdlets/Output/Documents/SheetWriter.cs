using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace RankSci.Output;

/// <summary>Writes one worksheet row by row. An object for each cell would make a sheet of a million rows take minutes.</summary>
internal sealed partial class SheetWriter : IDisposable
{
    public const int LongestText = 32_767;

    private const string Prefix = "x", Namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    /// <summary>In points. Excel does not fit the height of merged cells to their text.</summary>
    private const double LineHeight = 13.5, TallestRow = 409;

    private readonly XmlWriter _xml;
    private readonly string[] _columns;
    private readonly double _width;
    private readonly List<int> _merged = [];
    private int _row;

    /// <param name="widths">Of the columns, in characters.</param>
    /// <param name="isList">True if the first row is a header, which stays in view. Other sheets are printed one page wide.</param>
    public SheetWriter(Stream stream, double[] widths, bool isList)
    {
        _xml = XmlWriter.Create(stream, new() { CloseOutput = true, Encoding = new UTF8Encoding(false) });
        (_columns, _width) = ([.. widths.Select((_, k) => Input.CellRange.Letters(k))], widths.Sum());
        Open("worksheet");
        if (isList)
        {
            Open("sheetViews");
            Open("sheetView", ("workbookViewId", 0));
            Empty("pane", ("ySplit", 1), ("topLeftCell", "A2"), ("activePane", "bottomLeft"), ("state", "frozen"));
            _xml.WriteEndElement();
        }
        else
        {
            Open("sheetPr");
            Empty("pageSetUpPr", ("fitToPage", 1));
        }

        _xml.WriteEndElement();
        Open("cols");
        for (int k = 0; k < widths.Length; k++)
        {
            Empty("col", ("min", k + 1), ("max", k + 1), ("width", widths[k]), ("customWidth", 1));
        }

        _xml.WriteEndElement();
        Open("sheetData");
    }

    /// <param name="cells">Each a number, a truth value, a text or null, with the position of its format.</param>
    public void Row(IEnumerable<(object? Value, uint Format)> cells)
    {
        string number = Invariant($"{++_row}");
        Open("row", ("r", number));
        int column = 0;
        foreach ((object? value, uint format) in cells)
        {
            Cell(_columns[column++] + number, value, format);
        }

        _xml.WriteEndElement();
    }

    /// <summary>A text across all columns.</summary>
    public void Paragraph(string text, uint format)
    {
        double height = Math.Min(TallestRow, LineHeight * Math.Max(1, Math.Ceiling(text.Length / _width)));
        Open("row", ("r", ++_row), ("ht", height), ("customHeight", 1));
        Cell(Invariant($"A{_row}"), text.Length > 0 ? text : null, format);
        _xml.WriteEndElement();
        _merged.Add(_row);
    }

    public void Dispose()
    {
        _xml.WriteEndElement();
        if (_merged.Count > 0)
        {
            Open("mergeCells");
            _merged.ForEach(row => Empty("mergeCell", ("ref", Invariant($"A{row}:{_columns[^1]}{row}"))));
            _xml.WriteEndElement();
            Empty("pageSetup", ("fitToHeight", 0));
        }

        _xml.WriteEndElement();
        _xml.Dispose();
    }

    /// <summary>Excel would read _x0041_ as the letter A.</summary>
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Escape();

    private void Cell(string reference, object? value, uint format)
    {
        if (value is null)
        {
            return;
        }

        Open("c", ("r", reference), ("s", format));
        if (value is double number && double.IsFinite(number))
        {
            _xml.WriteElementString(Prefix, "v", Namespace, number.ToString("R", CultureInfo.InvariantCulture));
        }
        else if (value is bool truth)
        {
            _xml.WriteAttributeString("t", "b");
            _xml.WriteElementString(Prefix, "v", Namespace, truth ? "1" : "0");
        }
        else
        {
            _xml.WriteAttributeString("t", "inlineStr");
            Text(Convert.ToString(value, CultureInfo.InvariantCulture)!);
        }

        _xml.WriteEndElement();
    }

    private void Text(string text)
    {
        string fitting = Formats.Printable(text.Length > LongestText ? text[..LongestText] : text);
        Open("is");
        Open("t");
        if (fitting.AsSpan().Trim().Length < fitting.Length)
        {
            _xml.WriteAttributeString("xml", "space", null, "preserve");
        }

        _xml.WriteString(Escape().Replace(fitting, "_x005F_"));
        _xml.WriteEndElement();
        _xml.WriteEndElement();
    }

    private void Open(string name, params ReadOnlySpan<(string Name, object Value)> attributes)
    {
        _xml.WriteStartElement(Prefix, name, Namespace);
        foreach ((string attribute, object value) in attributes)
        {
            _xml.WriteAttributeString(attribute, Convert.ToString(value, CultureInfo.InvariantCulture));
        }
    }

    private void Empty(string name, params ReadOnlySpan<(string Name, object Value)> attributes)
    {
        Open(name, attributes);
        _xml.WriteEndElement();
    }
}
