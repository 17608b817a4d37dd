<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>backscatter</Name>
    <UserStyle>
      <Name>backscatter</Name>
      <Title>Backscatter</Title>
      <Abstract>Grey from env weak to env strong, in dB. Strong echoes are light.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#101010" quantity="${env('weak',-40)}" label="${env('weak',-40)} dB"/>
              <ColorMapEntry color="#F0F0F0" quantity="${env('strong',-10)}" label="${env('strong',-10)} dB"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
