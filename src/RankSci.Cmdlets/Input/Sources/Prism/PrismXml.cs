using System.Xml;

namespace RankSci.Input;

/// <summary>Reads the data tables of a .pzfx file, which is XML. No entity is resolved, and the analyses and graphs are not read.</summary>
internal sealed class PrismXml
{
    public const string Root = "GraphPadPrismFile";

    private const int MostDepth = 100;

    private static readonly ElementLimit[] Elements =
    [
        new("d", PrismProject.MostCells, "cells in a Prism file"),
        new("Subcolumn", PrismProject.MostSubcolumns, "subcolumns in a Prism file"),
    ];

    private readonly XmlReader _xml;
    private readonly CancellationToken _token;
    private readonly PrismProject _project;
    private readonly RichText _text = new();

    /// <summary>The style within the open element at each depth.</summary>
    private readonly RunFormat[] _styles = new RunFormat[MostDepth + 2];

    private PrismXml(XmlReader xml, CancellationToken token) => (_xml, _token, _project) = (xml, token, new PrismProject(token));

    public static List<PrismTable> Read(Stream stream, CancellationToken token)
    {
        Limits.Check(stream.Length, PrismProject.MostBytes, "bytes in a Prism file", PrismProject.Remedy);
        stream.Position = 0;
        XmlSurvey.Check(stream, Elements, PrismProject.Remedy, token);

        // The export declares the attribute by which it refers to its stylesheet. That is passed over, and with it any entity.
        stream.Position = 0;
        try
        {
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, CheckCharacters = false };
            using var xml = XmlReader.Create(new StoppableStream(stream, token), settings);
            return new PrismXml(xml, token).Tables();
        }
        catch (XmlException error)
        {
            throw new RankSciException(
                Fault.UnreadableFile,
                Invariant($"The Prism file is damaged, or declares XML entities, which are not resolved (line {error.LineNumber}). ") +
                "Save it again in Prism as .pzfx.",
                error);
        }
    }

    private List<PrismTable> Tables()
    {
        while (_xml is not { NodeType: XmlNodeType.Element, LocalName: Root } && Next())
        {
            // What stands before the root is the stylesheet.
        }

        foreach (string element in Children())
        {
            if (element is "Table" or "HugeTable" or "Table1024")
            {
                ReadTable();
            }
        }

        return _project.Finish();
    }

    private void ReadTable()
    {
        PrismKind kind = (_xml.GetAttribute("ExtTableType") ?? _xml.GetAttribute("TableType")) switch
        {
            "Survival" => PrismKind.Survival,
            "Nested" => PrismKind.Nested,
            "Contingency" or "PartsOfWhole" => PrismKind.Counts,
            "MultipleVariables" => PrismKind.Variables,
            _ => PrismKind.Groups,
        };
        PrismTable table = _project.AddTable(kind, _xml.GetAttribute("YFormat") is null or "replicates" or "text" or "none");
        foreach (string element in Children())
        {
            switch (element)
            {
                case "Title":
                    table.Entitle(Text());
                    break;
                case "RowTitlesColumn":
                    ReadColumn(table, PrismRole.RowTitles);
                    break;
                case "XColumn" or "XAdvancedColumn":
                    ReadColumn(table, PrismRole.X);
                    break;
                case "YColumn":
                    ReadColumn(table, PrismRole.Y);
                    break;
            }
        }
    }

    private void ReadColumn(PrismTable table, PrismRole role)
    {
        string title = "";
        var subcolumns = new List<PrismCells>();
        foreach (string element in Children())
        {
            if (element == "Title")
            {
                title = Text();
            }
            else if (element == "Subcolumn")
            {
                subcolumns.Add(Cells(role));
            }
        }

        _project.CountSubcolumns(subcolumns.Count == 0 ? 1 : 0);
        table.Add(role, title, subcolumns);
    }

    private PrismCells Cells(PrismRole role)
    {
        _project.CountSubcolumns(1);
        var cells = new PrismCells(role);
        foreach (string element in Children())
        {
            if (element == "d")
            {
                _project.CountCells(1);
                bool isExcluded = _xml.GetAttribute("Excluded")?.Trim() is "1" or "true";
                cells.Add(Text());
                if (isExcluded)
                {
                    cells.Exclude(cells.Count - 1);
                }
            }
        }

        return cells;
    }

    /// <summary>The text within this element, in plain characters.</summary>
    private string Text()
    {
        if (_xml.IsEmptyElement)
        {
            return "";
        }

        int depth = _xml.Depth;
        _styles[depth] = default;
        while (Next() && _xml.Depth > depth)
        {
            RunFormat style = _styles[_xml.Depth - 1];
            if (_xml.NodeType == XmlNodeType.Element)
            {
                string tag = _xml.LocalName.ToUpperInvariant();
                _text.Append(tag == "BR" ? "\n" : "", style);
                _styles[_xml.Depth] = tag switch
                {
                    "SUP" => style with { Baseline = Baseline.Raised },
                    "SUB" => style with { Baseline = Baseline.Lowered },
                    "FONT" => style.InFont(_xml.GetAttribute("Face") ?? _xml.GetAttribute("face")),
                    _ => style,
                };
            }
            else if (_xml.NodeType is not (XmlNodeType.EndElement or XmlNodeType.Comment or XmlNodeType.ProcessingInstruction))
            {
                Limits.Check(_text.Length + _xml.Value.Length, Limits.CellLength, "characters in a cell", PrismProject.Remedy);
                _text.Append(_xml.Value, style);
            }
        }

        return _text.Take();
    }

    /// <summary>Steps to each child of this element.</summary>
    private IEnumerable<string> Children()
    {
        for (int depth = _xml.IsEmptyElement ? int.MaxValue : _xml.Depth; depth < int.MaxValue && Next() && _xml.Depth > depth;)
        {
            if (_xml.NodeType == XmlNodeType.Element && _xml.Depth == depth + 1)
            {
                yield return _xml.LocalName;
            }
        }
    }

    private bool Next()
    {
        _token.ThrowIfCancellationRequested();
        Limits.Check(_xml.Depth, MostDepth, "levels of XML", PrismProject.Remedy);
        return _xml.Read();
    }
}
