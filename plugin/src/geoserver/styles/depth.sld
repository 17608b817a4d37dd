<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>depth</Name>
    <UserStyle>
      <Name>depth</Name>
      <Title>Depth</Title>
      <Abstract>Coloured by depth from env shallow to env deep, in metres, without shading.</Abstract>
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
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
