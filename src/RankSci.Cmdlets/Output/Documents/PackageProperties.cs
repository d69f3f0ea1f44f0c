using System.Xml.Linq;
using DocumentFormat.OpenXml.ExtendedProperties;
using DocumentFormat.OpenXml.Packaging;

namespace RankSci.Output;

/// <summary>The properties of a workbook or document: its title, and the name by which RankSci knows it again as its own.</summary>
internal static class PackageProperties
{
    public static Properties Own() => new(new Application(FileFormats.Application));

    public static void Describe(CoreFilePropertiesPart part, string title)
    {
        XNamespace core = "http://schemas.openxmlformats.org/package/2006/metadata/core-properties";
        XNamespace terms = "http://purl.org/dc/elements/1.1/";
        using Stream stream = part.GetStream(FileMode.Create);
        new XElement(
            core + "coreProperties",
            new XAttribute(XNamespace.Xmlns + "cp", core),
            new XAttribute(XNamespace.Xmlns + "dc", terms),
            new XElement(terms + "title", Formats.Printable(title))).Save(stream);
    }
}
