<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>bathymetry</Name>
    <UserStyle>
      <Name>bathymetry</Name>
      <Title>Shaded bathymetry</Title>
      <Abstract>Coloured by depth from env shallow to env deep, in metres.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#322A73" quantity="${0 - env('deep',100)}"
                             label="${numberFormat('0.0', env('deep',100) * 1)} m"/>
              <ColorMapEntry color="#2F4B9B" quantity="${0 - (env('shallow',0) * 1 + env('deep',100) * 6) / 7}"
                             label="${numberFormat('0.0', (env('shallow',0) * 1 + env('deep',100) * 6) / 7 * 1)} m"/>
              <ColorMapEntry color="#246FB0" quantity="${0 - (env('shallow',0) * 2 + env('deep',100) * 5) / 7}"
                             label="${numberFormat('0.0', (env('shallow',0) * 2 + env('deep',100) * 5) / 7 * 1)} m"/>
              <ColorMapEntry color="#1F92B0" quantity="${0 - (env('shallow',0) * 3 + env('deep',100) * 4) / 7}"
                             label="${numberFormat('0.0', (env('shallow',0) * 3 + env('deep',100) * 4) / 7 * 1)} m"/>
              <ColorMapEntry color="#35B0A2" quantity="${0 - (env('shallow',0) * 4 + env('deep',100) * 3) / 7}"
                             label="${numberFormat('0.0', (env('shallow',0) * 4 + env('deep',100) * 3) / 7 * 1)} m"/>
              <ColorMapEntry color="#74C88C" quantity="${0 - (env('shallow',0) * 5 + env('deep',100) * 2) / 7}"
                             label="${numberFormat('0.0', (env('shallow',0) * 5 + env('deep',100) * 2) / 7 * 1)} m"/>
              <ColorMapEntry color="#BBDA7E" quantity="${0 - (env('shallow',0) * 6 + env('deep',100) * 1) / 7}"
                             label="${numberFormat('0.0', (env('shallow',0) * 6 + env('deep',100) * 1) / 7 * 1)} m"/>
              <ColorMapEntry color="#F3E696" quantity="${0 - env('shallow',0)}"
                             label="${numberFormat('0.0', env('shallow',0) * 1)} m"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
        <VendorOption name="composite-base">true</VendorOption>
      </FeatureTypeStyle>
      <!-- Apart from the colours: in one symbolizer with them, it leaves holes at the deepest cells. -->
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ShadedRelief>
              <BrightnessOnly>true</BrightnessOnly>
              <ReliefFactor>2</ReliefFactor>
            </ShadedRelief>
          </RasterSymbolizer>
        </Rule>
        <VendorOption name="composite">multiply</VendorOption>
        <VendorOption name="inclusion">mapOnly</VendorOption>
      </FeatureTypeStyle>
      <!-- Cuts out the empty cells, which ShadedRelief paints black and bilinear reprojection fills with -3.4e38. -->
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#000000" quantity="-20001" opacity="0"/>
              <ColorMapEntry color="#000000" quantity="-20000"/>
              <ColorMapEntry color="#000000" quantity="20000"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
        <VendorOption name="composite">destination-in</VendorOption>
        <VendorOption name="inclusion">mapOnly</VendorOption>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
