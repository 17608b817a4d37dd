package dev.multibeam.app.picture;

import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.stream.LongStream;

/** Draws a vertical section through the water as a finished picture: titles, the levels, two axes and a dB legend. */
public final class Section {
    // Lengths are pixels.
    private static final int LEFT = 84;
    private static final int MARGIN = 32;
    private static final int HEAD = 96;
    private static final int FOOT = 72;
    private static final int LEAST_WIDTH = 720;
    private static final int LEAST_HEIGHT = 240;
    private static final int MOST_LEGEND_HEIGHT = 520;
    private static final int TICK = 5;
    private static final int TICK_SPACING = 110;
    private static final int PANEL = 0xEEF1F4;
    private static final int MARK = 0xFF2D55;
    private static final double MARK_SIZE = 2.6;

    /** What one side of the levels spans, from the outer edge of the first pixel to that of the last. */
    public record Axis(String label, double first, double last, int pixels) {
        /** Where a value lies, in pixels from the first edge. */
        public double pixel(double value) {
            return (value - first) * pixels / (last - first);
        }

        private double step() {
            return RoundNumbers.atMost((last - first) / Math.max(2, pixels / TICK_SPACING));
        }

        private double[] ticks() {
            double step = step();
            return LongStream.rangeClosed((long) Math.ceil(first / step), (long) Math.floor(last / step))
                    .mapToDouble(i -> i * step)
                    .toArray();
        }
    }

    /**
     * What to draw.
     *
     * @param decibels one for each pixel, row by row from the top left; NaN where empty
     * @param marks pairs of a value on {@code x} and one on {@code down}
     * @param marksAre says what those stand for
     */
    public record Levels(float[] decibels, Axis x, Axis down, double[] marks, String marksAre) {}

    static {
        Sheet.stayOffScreen();
    }

    private Section() {}

    /** Draws an opaque picture. Titles that are too long for it lose their middle. */
    public static BufferedImage draw(Levels levels, String title, String subtitle) {
        Rectangle2D panel = new Rectangle2D.Double(LEFT, HEAD, levels.x.pixels, levels.down.pixels);
        int side = LEFT + Math.max(LEAST_WIDTH, levels.x.pixels) + 28;
        int width = side + Legend.WIDTH - MARGIN;
        int height = Math.max(LEAST_HEIGHT, levels.down.pixels);
        BufferedImage image = new BufferedImage(width, HEAD + height + FOOT, BufferedImage.TYPE_INT_RGB);
        try (Sheet sheet = new Sheet(image, 1, Lettering.available())) {
            sheet.titles(title, subtitle, MARGIN, width - 2.0 * MARGIN);
            sheet.fill(panel, PANEL);
            Distribution values = Distribution.of(levels.decibels);
            if (values.isEmpty()) {
                sheet.centredText("No data", panel.getCenterX(), panel.getCenterY(), Sheet.Style.SUBTITLE);
            } else {
                Legend legend = Legend.of(Theme.WATER_COLUMN, values);
                paint(image, levels, legend);
                legend.draw(sheet, side, HEAD, Math.min(MOST_LEGEND_HEIGHT, height));
            }
            marks(sheet, panel, levels, width - MARGIN);
            axes(sheet, panel, levels.x, levels.down);
        }
        return image;
    }

    private static void paint(BufferedImage image, Levels levels, Legend legend) {
        for (int i = 0; i < levels.decibels.length; i++) {
            if (Float.isFinite(levels.decibels[i])) {
                image.setRGB(LEFT + i % levels.x.pixels, HEAD + i / levels.x.pixels, legend.colour(levels.decibels[i]));
            }
        }
    }

    private static void marks(Sheet sheet, Rectangle2D panel, Levels levels, double right) {
        for (int i = 0; i < levels.marks.length; i += 2) {
            double x = LEFT + levels.x.pixel(levels.marks[i]);
            double y = HEAD + levels.down.pixel(levels.marks[i + 1]);
            if (panel.contains(x, y)) {
                dot(sheet, x, y, MARK_SIZE);
            }
        }
        if (levels.marks.length > 0) {
            double left = right - sheet.width(levels.marksAre, Sheet.Style.NOTE);
            sheet.text(levels.marksAre, left, panel.getMaxY() + 48, Sheet.Style.NOTE);
            dot(sheet, left - 10, panel.getMaxY() + 43.5, 2 * MARK_SIZE);
        }
    }

    private static void dot(Sheet sheet, double x, double y, double size) {
        sheet.fill(new Ellipse2D.Double(x - size / 2, y - size / 2, size, size), MARK);
    }

    private static void axes(Sheet sheet, Rectangle2D panel, Axis x, Axis down) {
        sheet.outline(panel);
        for (double tick : x.ticks()) {
            double at = LEFT + x.pixel(tick);
            sheet.outline(Sheet.polygon(at, panel.getMaxY(), at, panel.getMaxY() + TICK));
            sheet.centredText(RoundNumbers.format(tick, x.step()), at, panel.getMaxY() + 22, Sheet.Style.LABEL);
        }
        for (double tick : down.ticks()) {
            double at = HEAD + down.pixel(tick);
            String label = RoundNumbers.format(tick, down.step());
            sheet.outline(Sheet.polygon(LEFT - TICK, at, LEFT, at));
            sheet.text(label, LEFT - 10 - sheet.width(label, Sheet.Style.LABEL), at + 5, Sheet.Style.LABEL);
        }
        sheet.centredText(x.label, panel.getCenterX(), panel.getMaxY() + 48, Sheet.Style.LABEL);
        sheet.upwardText(down.label, 28, panel.getCenterY(), Sheet.Style.LABEL);
    }
}
