<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented for an exercise. No such earthquake happened. -->
<tsunamiEvent xmlns:geo="http://www.w3.org/2003/01/geo/wgs84_pos#">
  <TWCBulletin>
    <TWCEventID>drill3</TWCEventID>
    <WMOID source="PAAQ">WEAK51</WMOID>
    <WMOCenterID>PAAQ</WMOCenterID>
    <WMODateTimeGroup>191712</WMODateTimeGroup>
    <AWIPSID>TSUAK1</AWIPSID>
    <bulletinNumber>1</bulletinNumber>
    <bulletinName>Tsunami Message Number 1</bulletinName>
    <bulletinIssueTime>2026-11-19T17:12:15Z</bulletinIssueTime>
    <bulletinSegments>
      <segment id="1">
        <headline>Exercise: a tsunami warning is in effect for Cape Mendocino, California to Cape Blanco, Oregon.</headline>
        <segmentCategory>Warning</segmentCategory>
        <NWSPublicZones>CAZ101-103-104-ORZ022-191812-</NWSPublicZones>
        <VTECCode>/T.NEW.PAAQ.TS.W.0002.261119T1712Z-000000T0000Z/</VTECCode>
        <regionName>Cape Mendocino, California to Cape Blanco, Oregon</regionName>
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
        <headline>Exercise: a tsunami advisory is in effect for Mendocino County, California, and Coos Bay, Oregon.</headline>
        <segmentCategory>Advisory</segmentCategory>
        <NWSPublicZones>CAZ109-ORZ021-191812-</NWSPublicZones>
        <VTECCode>/T.NEW.PAAQ.TS.Y.0002.261119T1712Z-000000T0000Z/</VTECCode>
        <regionName>Mendocino County, California, and Coos Bay, Oregon</regionName>
        <segmentText><![CDATA[
* Get out of the water, and keep off beaches, jetties and docks.
* Do not go to the shore to look at the waves.
]]></segmentText>
        <productDefinition>An advisory is issued when waves and currents are a danger at the shoreline, but wide flooding is unlikely.</productDefinition>
      </segment>
    </bulletinSegments>
    <preliminarySeismicInformation>
      <magnitude type="Mwp">8.0</magnitude>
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
WEAK51 PAAQ 191712
TSUAK1

EXERCISE... TSUNAMI MESSAGE 1
1712 UTC 2026-11-19

Exercise: a tsunami warning is in effect for Cape Mendocino,
California to Cape Blanco, Oregon.

* Leave beaches, harbors and low ground now. Move uphill or inland, on
  foot if roads are blocked.
* If you cannot get away, climb to the fourth floor or higher of a
  strong building.
* Stay there until local officials say that you can return.

Exercise: a tsunami advisory is in effect for Mendocino County,
California, and Coos Bay, Oregon.

* Get out of the water, and keep off beaches, jetties and docks.
* Do not go to the shore to look at the waves.

Magnitude 8.0, 55 miles SW of Crescent City, California.

The next message will follow within 60 minutes.

$$
]]></tsunamiBulletinBody>
    <testMessage>true</testMessage>
    <tsunamiRecorded>false</tsunamiRecorded>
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
      <predictedArrivalTime>2026-11-19T17:29:00Z</predictedArrivalTime>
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
      <predictedArrivalTime>2026-11-19T17:27:00Z</predictedArrivalTime>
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
      <predictedArrivalTime>2026-11-19T17:34:00Z</predictedArrivalTime>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9431647</tideStationURL></tideStation>
    </site>
    <site id="4">
      <location>
        <siteName>Arena Cove, California</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>2</siteSegmentID>
        <geo:lat>38.91</geo:lat>
        <geo:long>-123.71</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-19T17:46:00Z</predictedArrivalTime>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9416841</tideStationURL></tideStation>
    </site>
    <site id="5">
      <location>
        <siteName>Charleston, Oregon</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>2</siteSegmentID>
        <geo:lat>43.35</geo:lat>
        <geo:long>-124.32</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-19T17:57:00Z</predictedArrivalTime>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9432780</tideStationURL></tideStation>
    </site>
    <site id="6">
      <location>
        <siteName>Newport, Oregon</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>0</siteSegmentID>
        <geo:lat>44.63</geo:lat>
        <geo:long>-124.04</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-19T18:16:00Z</predictedArrivalTime>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9435380</tideStationURL></tideStation>
    </site>
    <site id="7">
      <location>
        <siteName>Monterey, California</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>0</siteSegmentID>
        <geo:lat>36.61</geo:lat>
        <geo:long>-121.89</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-19T18:20:00Z</predictedArrivalTime>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9413450</tideStationURL></tideStation>
    </site>
    <site id="8">
      <location>
        <siteName>San Francisco, California</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>0</siteSegmentID>
        <geo:lat>37.81</geo:lat>
        <geo:long>-122.47</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-19T18:36:00Z</predictedArrivalTime>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9414290</tideStationURL></tideStation>
    </site>
    <site id="9">
      <location>
        <siteName>Westport, Washington</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>0</siteSegmentID>
        <geo:lat>46.9</geo:lat>
        <geo:long>-124.11</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-19T18:47:00Z</predictedArrivalTime>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9441102</tideStationURL></tideStation>
    </site>
    <site id="10">
      <location>
        <siteName>Tofino, British Columbia</siteName>
        <siteCountry>Canada</siteCountry>
        <siteSegmentID>0</siteSegmentID>
        <geo:lat>49.15</geo:lat>
        <geo:long>-125.91</geo:long>
        <siteLocalTimeZone>PST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-19T19:06:00Z</predictedArrivalTime>
    </site>
  </tsunamiInformation>
</tsunamiEvent>
