package dev.multibeam.app.export;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;

/** All of a LAS 1.4 file that precedes the points: the public header block and the CRS's record. Immutable. */
record LasHeader(String crsWkt, LasAxis x, LasAxis y, LocalDate created) {
    /** Bytes in a point of format 6. */
    static final int POINT_SIZE = 30;

    private static final int SIZE = 375;
    private static final int RECORD_HEADER_SIZE = 54;
    private static final short ADJUSTED_GPS_TIME = 1;
    private static final short CRS_IS_WKT = 1 << 4;
    private static final short WKT_RECORD = 2112;

    /** The bytes, ready to be written. Their number does not depend on the totals. */
    ByteBuffer bytes(LasWriter.Totals totals) {
        byte[] wkt = (crsWkt.replaceAll("\\R\\s*", "") + "\0").getBytes(StandardCharsets.UTF_8);
        if (wkt.length > 0xFFFF) {
            throw new IllegalArgumentException("the CRS's WKT has " + wkt.length + " bytes; LAS allows 65535");
        }
        ByteBuffer bytes =
                ByteBuffer.allocate(SIZE + RECORD_HEADER_SIZE + wkt.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(0, ascii("LASF")).putShort(6, (short) (ADJUSTED_GPS_TIME | CRS_IS_WKT));
        bytes.put(24, (byte) 1).put(25, (byte) 4);
        bytes.put(26, ascii("Multibeam echo sounder")).put(58, ascii("gt-multibeam"));
        bytes.position(90).putShort((short) created.getDayOfYear()).putShort((short) created.getYear());
        bytes.putShort((short) SIZE).putInt(bytes.capacity()).putInt(1);
        bytes.put((byte) 6).putShort((short) POINT_SIZE);
        // The legacy counts that come between must be zero for this point format.
        bytes.position(131).putDouble(x.scale()).putDouble(y.scale()).putDouble(LasAxis.ELEVATION.scale());
        bytes.putDouble(x.offset()).putDouble(y.offset()).putDouble(LasAxis.ELEVATION.offset());
        if (totals.count() > 0) {
            putRange(bytes, x, totals.minX(), totals.maxX());
            putRange(bytes, y, totals.minY(), totals.maxY());
            putRange(bytes, LasAxis.ELEVATION, totals.minElevation(), totals.maxElevation());
        }
        bytes.putLong(247, totals.count()).putLong(255, totals.count()); // all points, and first returns

        bytes.put(SIZE + 2, ascii("LASF_Projection"));
        bytes.putShort(SIZE + 18, WKT_RECORD).putShort(SIZE + 20, (short) wkt.length);
        bytes.put(SIZE + 22, ascii("Coordinate system as OGC WKT"));
        return bytes.put(SIZE + RECORD_HEADER_SIZE, wkt).clear();
    }

    private static void putRange(ByteBuffer bytes, LasAxis axis, double min, double max) {
        bytes.putDouble(axis.stored(max)).putDouble(axis.stored(min));
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
