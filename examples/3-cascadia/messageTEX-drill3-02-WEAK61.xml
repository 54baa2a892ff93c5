<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented for an exercise. No such earthquake happened. -->
<tsunamiEvent xmlns:geo="http://www.w3.org/2003/01/geo/wgs84_pos#">
  <TWCBulletin>
    <TWCEventID>drill3</TWCEventID>
    <WMOID source="PAAQ">WEAK61</WMOID>
    <WMOCenterID>PAAQ</WMOCenterID>
    <WMODateTimeGroup>191753</WMODateTimeGroup>
    <AWIPSID>TSUSPN</AWIPSID>
    <bulletinNumber>2</bulletinNumber>
    <bulletinName>Tsunami Message Number 2</bulletinName>
    <bulletinIssueTime>2026-11-19T17:53:52Z</bulletinIssueTime>
    <messageUpdates>Se han medido olas destructivas en Crescent City y Humboldt Bay.</messageUpdates>
    <bulletinSegments>
      <segment id="1">
        <headline>Simulacro: hay un aviso de tsunami para la costa desde Point Arena, California, hasta Coos Bay, Oregón.</headline>
        <segmentCategory>Warning</segmentCategory>
        <NWSPublicZones>CAZ101-103-104-109-ORZ021-022-191853-</NWSPublicZones>
        <VTECCode>/T.EXA.PAAQ.TS.W.0002.000000T0000Z-000000T0000Z/</VTECCode>
        <regionName>La costa desde Point Arena, California, hasta Coos Bay, Oregón</regionName>
        <segmentText><![CDATA[
* Salga ya de playas, puertos y zonas bajas. Suba a terreno alto o vaya
  tierra adentro.
* No regrese hasta que las autoridades locales lo indiquen.
]]></segmentText>
      </segment>
      <segment id="2">
        <headline>Simulacro: hay una advertencia de tsunami para la costa desde la bahía de Monterey hasta Point Arena, California, y la bahía de San Francisco.</headline>
        <segmentCategory>Advisory</segmentCategory>
        <NWSPublicZones>PZZ530-CAZ006-505-506-508-509-529-530-191853-</NWSPublicZones>
        <VTECCode>/T.EXA.PAAQ.TS.Y.0002.000000T0000Z-000000T0000Z/</VTECCode>
        <regionName>La costa desde la bahía de Monterey hasta Point Arena, California, y la bahía de San Francisco</regionName>
        <segmentText><![CDATA[
* Salga del agua y aléjese de playas, espigones y muelles.
]]></segmentText>
      </segment>
      <segment id="3">
        <headline>Simulacro: hay una advertencia de tsunami para la costa desde Coos Bay, Oregón, hasta Cape Flattery, Washington.</headline>
        <segmentCategory>Advisory</segmentCategory>
        <NWSPublicZones>ORZ101&gt;103-WAZ201-330-331-191853-</NWSPublicZones>
        <VTECCode>/T.EXA.PAAQ.TS.Y.0002.000000T0000Z-000000T0000Z/</VTECCode>
        <regionName>La costa desde Coos Bay, Oregón, hasta Cape Flattery, Washington</regionName>
        <segmentText><![CDATA[
* Salga del agua y aléjese de playas, espigones y muelles.
]]></segmentText>
      </segment>
      <segment id="4">
        <headline>Simulacro: hay una vigilancia de tsunami para la costa exterior de la isla de Vancouver, Columbia Británica.</headline>
        <segmentCategory>Watch</segmentCategory>
        <breakPoint>
          <breakPointStart><bkptlocation>Bamfield, Columbia Británica</bkptlocation><geo:lat>48.83</geo:lat><geo:long>-125.14</geo:long></breakPointStart>
          <breakPointEnd><bkptlocation>Cabo Scott, Columbia Británica</bkptlocation><geo:lat>50.78</geo:lat><geo:long>-128.43</geo:long></breakPointEnd>
        </breakPoint>
        <NWSPublicZones>BCZ098-099-191853-</NWSPublicZones>
        <VTECCode>/T.NEW.PAAQ.TS.A.0002.261119T1753Z-000000T0000Z/</VTECCode>
        <regionName>La costa exterior de la isla de Vancouver, Columbia Británica</regionName>
        <segmentText><![CDATA[
* Conozca su ruta a terreno alto y esté listo para usarla.
]]></segmentText>
      </segment>
    </bulletinSegments>
    <preliminarySeismicInformation>
      <magnitude type="Mwp">8.3</magnitude>
      <originTime>2026-11-19T17:08:22Z</originTime>
      <OTimeZone>PST</OTimeZone>
      <depth unit="kilometers">14</depth>
      <geo:lat>41.35</geo:lat>
      <geo:long>-125.15</geo:long>
      <locationName>55 millas al SO de Crescent City, California</locationName>
    </preliminarySeismicInformation>
    <actions><nextActions>Habrá otro mensaje dentro de una hora.</nextActions></actions>
    <validTime unit="minutes">60</validTime>
    <tsunamiBulletinBody><![CDATA[
WEAK61 PAAQ 191753
TSUSPN

SIMULACRO... MENSAJE DE TSUNAMI 2
1753 UTC 2026-11-19

Simulacro: hay un aviso de tsunami para la costa desde Point Arena,
California, hasta Coos Bay, Oregón.

* Salga ya de playas, puertos y zonas bajas. Suba a terreno alto o vaya
  tierra adentro.
* No regrese hasta que las autoridades locales lo indiquen.

Simulacro: hay una advertencia de tsunami para la costa desde la
bahía de Monterey hasta Point Arena, California, y la bahía de San
Francisco.

* Salga del agua y aléjese de playas, espigones y muelles.

Simulacro: hay una advertencia de tsunami para la costa desde Coos
Bay, Oregón, hasta Cape Flattery, Washington.

* Salga del agua y aléjese de playas, espigones y muelles.

Simulacro: hay una vigilancia de tsunami para la costa exterior de la
isla de Vancouver, Columbia Británica.

* Conozca su ruta a terreno alto y esté listo para usarla.

Magnitud 8.3, 55 millas al SO de Crescent City, California.

Habrá otro mensaje dentro de una hora.

$$
]]></tsunamiBulletinBody>
    <testMessage>true</testMessage>
    <tsunamiRecorded>true</tsunamiRecorded>
  </TWCBulletin>
  <tsunamiInformation>
    <site id="1">
      <location>
        <siteName>Crescent City, California</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>1</siteSegmentID>
        <geo:lat>41.75</geo:lat>
        <geo:long>-124.18</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <observedArrivalTime>2026-11-19T17:31:00Z</observedArrivalTime>
      <predictedArrivalTime>2026-11-19T17:29:00Z</predictedArrivalTime>
      <observedPosAmplitude unit="meters">3.1</observedPosAmplitude>
      <predictedPosAmplitude unit="meters">2.5-4.0</predictedPosAmplitude>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9419750</tideStationURL></tideStation>
    </site>
    <site id="2">
      <location>
        <siteName>Humboldt Bay, California</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>1</siteSegmentID>
        <geo:lat>40.77</geo:lat>
        <geo:long>-124.22</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <observedArrivalTime>2026-11-19T17:28:00Z</observedArrivalTime>
      <predictedArrivalTime>2026-11-19T17:27:00Z</predictedArrivalTime>
      <observedPosAmplitude unit="meters">2.2</observedPosAmplitude>
      <predictedPosAmplitude unit="meters">1.5-2.5</predictedPosAmplitude>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9418767</tideStationURL></tideStation>
    </site>
    <site id="3">
      <location>
        <siteName>Port Orford, Oregon</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>1</siteSegmentID>
        <geo:lat>42.74</geo:lat>
        <geo:long>-124.5</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <observedArrivalTime>2026-11-19T17:36:00Z</observedArrivalTime>
      <predictedArrivalTime>2026-11-19T17:34:00Z</predictedArrivalTime>
      <observedPosAmplitude unit="meters">1.6</observedPosAmplitude>
      <predictedPosAmplitude unit="meters">1.2-2.0</predictedPosAmplitude>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9431647</tideStationURL></tideStation>
    </site>
    <site id="4">
      <location>
        <siteName>Arena Cove, California</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>1</siteSegmentID>
        <geo:lat>38.91</geo:lat>
        <geo:long>-123.71</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <observedArrivalTime>2026-11-19T17:48:00Z</observedArrivalTime>
      <predictedArrivalTime>2026-11-19T17:46:00Z</predictedArrivalTime>
      <observedPosAmplitude unit="meters">0.85</observedPosAmplitude>
      <predictedPosAmplitude unit="meters">1.1</predictedPosAmplitude>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9416841</tideStationURL></tideStation>
    </site>
    <site id="5">
      <location>
        <siteName>Charleston, Oregon</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>1</siteSegmentID>
        <geo:lat>43.35</geo:lat>
        <geo:long>-124.32</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-19T17:57:00Z</predictedArrivalTime>
      <predictedPosAmplitude unit="meters">1.2</predictedPosAmplitude>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9432780</tideStationURL></tideStation>
    </site>
    <site id="6">
      <location>
        <siteName>Newport, Oregon</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>3</siteSegmentID>
        <geo:lat>44.63</geo:lat>
        <geo:long>-124.04</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-19T18:16:00Z</predictedArrivalTime>
      <predictedPosAmplitude unit="meters">0.8</predictedPosAmplitude>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9435380</tideStationURL></tideStation>
    </site>
    <site id="7">
      <location>
        <siteName>Monterey, California</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>2</siteSegmentID>
        <geo:lat>36.61</geo:lat>
        <geo:long>-121.89</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-19T18:20:00Z</predictedArrivalTime>
      <predictedPosAmplitude unit="meters">0.6</predictedPosAmplitude>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9413450</tideStationURL></tideStation>
    </site>
    <site id="8">
      <location>
        <siteName>San Francisco, California</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>2</siteSegmentID>
        <geo:lat>37.81</geo:lat>
        <geo:long>-122.47</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-19T18:36:00Z</predictedArrivalTime>
      <predictedPosAmplitude unit="meters">0.5</predictedPosAmplitude>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9414290</tideStationURL></tideStation>
    </site>
    <site id="9">
      <location>
        <siteName>Westport, Washington</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>3</siteSegmentID>
        <geo:lat>46.9</geo:lat>
        <geo:long>-124.11</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-19T18:47:00Z</predictedArrivalTime>
      <predictedPosAmplitude unit="meters">0.4</predictedPosAmplitude>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9441102</tideStationURL></tideStation>
    </site>
    <site id="10">
      <location>
        <siteName>Tofino, British Columbia</siteName>
        <siteCountry>Canada</siteCountry>
        <siteSegmentID>4</siteSegmentID>
        <geo:lat>49.15</geo:lat>
        <geo:long>-125.91</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-19T19:06:00Z</predictedArrivalTime>
    </site>
  </tsunamiInformation>
</tsunamiEvent>
