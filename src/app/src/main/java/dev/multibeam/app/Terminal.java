package dev.multibeam.app;

import dev.multibeam.survey.Observer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows on standard error how far long work has come, if a person is watching. Thread-safe. */
final class Terminal implements Observer {
    /** Work that is over sooner, in nanoseconds, shows no bar. */
    private static final long PATIENCE = 700_000_000;

    /** Java 17 cannot tell whether standard error alone is a terminal, so the launcher says. */
    private final boolean watched = Boolean.getBoolean("multibeam.progress");

    private final long started = System.nanoTime();
    private @Nullable ProgressBar bar;
    private String stage = "";
    private long total;
    private long done;

    /** Text from file names and from inside files must not steer the terminal. */
    static String plain(String text) {
        StringBuilder plain = new StringBuilder(text);
        for (int i = 0; i < plain.length(); i++) {
            if (Character.isISOControl(plain.charAt(i))) {
                plain.setCharAt(i, '?');
            }
        }
        return plain.toString();
    }

    @Override
    public synchronized void begin(String newStage, long newTotal) {
        end();
        stage = newStage;
        total = newTotal;
        done = 0;
    }

    @Override
    public synchronized void advance(long units) {
        done = Math.min(total, done + units);
        if (bar == null && watched && done < total && System.nanoTime() - started > PATIENCE) {
            bar = new ProgressBarBuilder()
                    .setTaskName(stage)
                    .setInitialMax(100)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .clearDisplayOnFinish()
                    .build();
        }
        if (bar != null) {
            bar.stepTo((long) (100.0 * done / total));
        }
    }

    @Override
    public synchronized void end() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
        total = 0;
    }

    @Override
    public void notice(String message) {
        System.err.println("warning: " + plain(message));
    }
}
