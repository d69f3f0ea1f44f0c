using System.Buffers.Binary;
using System.IO.Compression;

namespace RankSci.Output;

/// <summary>A canvas as a PNG image that records its resolution. The drawing library's encoder would need all pixels at once.</summary>
internal static class PngFile
{
    private const byte BitsPerChannel = 8, RgbColorType = 2, MetreUnit = 1, NoFilter = 0;
    private const double MetresPerInch = 0.0254;

    private static byte[] Signature => [0x89, .. "PNG\r\n\u001A\n"u8];

    public static byte[] Write(Canvas canvas, int dpi, CancellationToken token)
    {
        (int width, int height) = Raster.Size(canvas, dpi);
        Typeface.Check(canvas, "PNG");
        int rowBytes = Raster.Channels * width;
        using var rows = new MemoryStream();
        using (var packer = new ZLibStream(rows, CompressionLevel.Optimal))
        {
            foreach (ReadOnlyMemory<byte> band in Raster.Bands(canvas, dpi, Raster.RowsInBand(width), token))
            {
                for (int start = 0; start < band.Length; start += rowBytes)
                {
                    packer.WriteByte(NoFilter);
                    packer.Write(band.Span.Slice(start, rowBytes));
                }
            }
        }

        byte[] perMetre = Number((int)Math.Round(dpi / MetresPerInch));
        return
        [
            .. Signature,
            .. PngChunk.Of([.. "IHDR"u8, .. Number(width), .. Number(height), BitsPerChannel, RgbColorType, 0, 0, 0]),
            .. PngChunk.Of([.. "pHYs"u8, .. perMetre, .. perMetre, MetreUnit]),
            .. PngChunk.Of([.. "IDAT"u8, .. rows.ToArray()]),
            .. PngChunk.Of("IEND"u8),
        ];
    }

    private static byte[] Number(int value)
    {
        byte[] bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        return bytes;
    }
}
