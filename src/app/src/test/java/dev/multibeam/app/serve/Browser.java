package dev.multibeam.app.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.testing.Loopback;
import dev.multibeam.testing.Programs;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium on the map page. It can resolve no name, as on a boat without internet. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    Browser(Served served) {
        Programs.require("chromedriver");
        File executable = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, "chromedriver"))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow();
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(executable)
                        .build(),
                new ChromeOptions()
                        .addArguments(
                                "--headless=new",
                                "--no-sandbox",
                                "--disable-dev-shm-usage",
                                "--window-size=1280,900",
                                "--no-proxy-server",
                                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"));
        driver.get(served.address("").toString());
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    void awaitText(String selector, String regex) {
        Loopback.eventually(() -> assertThat(find(selector).getText()).containsPattern(regex));
    }

    void awaitTiles(String layer) {
        Loopback.eventually(() -> assertThat(count("img.leaflet-tile-loaded[src*='layers=" + layer + "']"))
                .isPositive());
    }

    /** The pointer, in the middle of the map. */
    Actions pointer() {
        return new Actions(driver).moveToElement(find("#map"));
    }

    List<String> errors() {
        return driver.manage().logs().get("browser").getAll().stream()
                .filter(entry -> entry.getLevel().equals(java.util.logging.Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
