<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented for an exercise. No such earthquake happened. -->
<tsunamiEvent xmlns:geo="http://www.w3.org/2003/01/geo/wgs84_pos#">
  <TWCBulletin>
    <TWCEventID>drill3</TWCEventID>
    <WMOID source="PAAQ">WEAK51</WMOID>
    <WMOCenterID>PAAQ</WMOCenterID>
    <WMODateTimeGroup>191753</WMODateTimeGroup>
    <AWIPSID>TSUAK1</AWIPSID>
    <bulletinNumber>2</bulletinNumber>
    <bulletinName>Tsunami Message Number 2</bulletinName>
    <bulletinIssueTime>2026-11-19T17:53:40Z</bulletinIssueTime>
    <messageUpdates>Damaging waves have been measured at Crescent City and Humboldt Bay.</messageUpdates>
    <bulletinSegments>
      <segment id="1">
        <headline>Exercise: a tsunami warning is in effect for Point Arena, California to Coos Bay, Oregon.</headline>
        <segmentCategory>Warning</segmentCategory>
        <NWSPublicZones>CAZ101-103-104-109-ORZ021-022-191853-</NWSPublicZones>
        <VTECCode>/T.EXA.PAAQ.TS.W.0002.000000T0000Z-000000T0000Z/</VTECCode>
        <regionName>Point Arena, California to Coos Bay, Oregon</regionName>
        <segmentText><![CDATA[
* Leave beaches, harbors and low ground now. Move uphill or inland, on
  foot if roads are blocked.
* If you cannot get away, climb to the fourth floor or higher of a
  strong building.
* Stay there until local officials say that you can return.
]]></segmentText>
        <productDefinition>A warning is issued when flooding of the coast is likely or under way.</productDefinition>
      </segment>
      <segment id="2">
        <headline>Exercise: a tsunami advisory is in effect for Monterey Bay to Point Arena, California, with San Francisco Bay.</headline>
        <segmentCategory>Advisory</segmentCategory>
        <NWSPublicZones>PZZ530-CAZ006-505-506-508-509-529-530-191853-</NWSPublicZones>
        <VTECCode>/T.EXA.PAAQ.TS.Y.0002.000000T0000Z-000000T0000Z/</VTECCode>
        <regionName>Monterey Bay to Point Arena, California, with San Francisco Bay</regionName>
        <segmentText><![CDATA[
* Get out of the water, and keep off beaches, jetties and docks.
* Do not go to the shore to look at the waves.
]]></segmentText>
        <productDefinition>An advisory is issued when waves and currents are a danger at the shoreline, but wide flooding is unlikely.</productDefinition>
      </segment>
      <segment id="3">
        <headline>Exercise: a tsunami advisory is in effect for Coos Bay, Oregon to Cape Flattery, Washington.</headline>
        <segmentCategory>Advisory</segmentCategory>
        <NWSPublicZones>ORZ101&gt;103-WAZ201-330-331-191853-</NWSPublicZones>
        <VTECCode>/T.EXA.PAAQ.TS.Y.0002.000000T0000Z-000000T0000Z/</VTECCode>
        <regionName>Coos Bay, Oregon to Cape Flattery, Washington</regionName>
        <segmentText><![CDATA[
* Get out of the water, and keep off beaches, jetties and docks.
* Do not go to the shore to look at the waves.
]]></segmentText>
        <productDefinition>An advisory is issued when waves and currents are a danger at the shoreline, but wide flooding is unlikely.</productDefinition>
      </segment>
      <segment id="4">
        <headline>Exercise: a tsunami watch is in effect for the outer coast of Vancouver Island, British Columbia.</headline>
        <segmentCategory>Watch</segmentCategory>
        <breakPoint>
          <breakPointStart><bkptlocation>Bamfield, British Columbia</bkptlocation><geo:lat>48.83</geo:lat><geo:long>-125.14</geo:long></breakPointStart>
          <breakPointEnd><bkptlocation>Cape Scott, British Columbia</bkptlocation><geo:lat>50.78</geo:lat><geo:long>-128.43</geo:long></breakPointEnd>
        </breakPoint>
        <NWSPublicZones>BCZ098-099-191853-</NWSPublicZones>
        <VTECCode>/T.NEW.PAAQ.TS.A.0002.261119T1753Z-000000T0000Z/</VTECCode>
        <regionName>The outer coast of Vancouver Island, British Columbia</regionName>
        <segmentText><![CDATA[
* Know your route to high ground, and be ready to use it.
* Keep a phone or radio at hand for the next message.
]]></segmentText>
        <productDefinition>A watch is issued when it is too early to tell whether a coast is in danger.</productDefinition>
      </segment>
    </bulletinSegments>
    <preliminarySeismicInformation>
      <magnitude type="Mwp">8.3</magnitude>
      <originTime>2026-11-19T17:08:22Z</originTime>
      <OTimeZone>PST</OTimeZone>
      <depth unit="kilometers">14</depth>
      <geo:lat>41.35</geo:lat>
      <geo:long>-125.15</geo:long>
      <locationName>55 miles SW of Crescent City, California</locationName>
    </preliminarySeismicInformation>
    <actions><nextActions>The next message will follow within 60 minutes.</nextActions></actions>
    <validTime unit="minutes">60</validTime>
    <tsunamiBulletinBody><![CDATA[
WEAK51 PAAQ 191753
TSUAK1

EXERCISE... TSUNAMI MESSAGE 2
1753 UTC 2026-11-19

Exercise: a tsunami warning is in effect for Point Arena, California
to Coos Bay, Oregon.

* Leave beaches, harbors and low ground now. Move uphill or inland, on
  foot if roads are blocked.
* If you cannot get away, climb to the fourth floor or higher of a
  strong building.
* Stay there until local officials say that you can return.

Exercise: a tsunami advisory is in effect for Monterey Bay to Point
Arena, California, with San Francisco Bay.

* Get out of the water, and keep off beaches, jetties and docks.
* Do not go to the shore to look at the waves.

Exercise: a tsunami advisory is in effect for Coos Bay, Oregon to
Cape Flattery, Washington.

* Get out of the water, and keep off beaches, jetties and docks.
* Do not go to the shore to look at the waves.

Exercise: a tsunami watch is in effect for the outer coast of
Vancouver Island, British Columbia.

* Know your route to high ground, and be ready to use it.
* Keep a phone or radio at hand for the next message.

Magnitude 8.3, 55 miles SW of Crescent City, California.

The next message will follow within 60 minutes.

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
