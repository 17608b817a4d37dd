package dev.multibeam.app.simulate;

/** The sonars that can be simulated. */
public enum Vendor {
    /** An EM 710 with 256 beams, in .all files. */
    KONGSBERG,
    /** A SeaBat 7125 with 256 beams, in .s7k files. */
    RESON,
    /** A DeltaT with 240 beams, in .83P files. */
    IMAGENEX
}
