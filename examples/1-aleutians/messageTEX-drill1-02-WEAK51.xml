<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented for an exercise. No such earthquake happened. -->
<tsunamiEvent xmlns:geo="http://www.w3.org/2003/01/geo/wgs84_pos#">
  <TWCBulletin>
    <TWCEventID>drill1</TWCEventID>
    <WMOID source="PAAQ">WEAK51</WMOID>
    <WMOCenterID>PAAQ</WMOCenterID>
    <WMODateTimeGroup>162035</WMODateTimeGroup>
    <AWIPSID>TSUAK1</AWIPSID>
    <bulletinNumber>2</bulletinNumber>
    <bulletinName>Tsunami Message Number 2</bulletinName>
    <bulletinIssueTime>2026-11-16T20:35:05Z</bulletinIssueTime>
    <messageUpdates>A tsunami has been measured at Adak and Atka. The warning now reaches Unalaska.</messageUpdates>
    <bulletinSegments>
      <segment id="1">
        <headline>Exercise: a tsunami warning is in effect for the Aleutian Islands from Unalaska to Attu.</headline>
        <segmentCategory>Warning</segmentCategory>
        <NWSPublicZones>AKZ785-787-791-162235-</NWSPublicZones>
        <VTECCode>/T.EXA.PAAQ.TS.W.0001.000000T0000Z-000000T0000Z/</VTECCode>
        <regionName>The Aleutian Islands from Unalaska to Attu</regionName>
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
        <headline>Exercise: a tsunami advisory is in effect for the Alaska Peninsula and the Pribilof Islands.</headline>
        <segmentCategory>Advisory</segmentCategory>
        <NWSPublicZones>AKZ781-795-162235-</NWSPublicZones>
        <VTECCode>/T.EXA.PAAQ.TS.Y.0001.000000T0000Z-000000T0000Z/</VTECCode>
        <regionName>The Alaska Peninsula and the Pribilof Islands</regionName>
        <segmentText><![CDATA[
* Get out of the water, and keep off beaches, jetties and docks.
* Do not go to the shore to look at the waves.
]]></segmentText>
        <productDefinition>An advisory is issued when waves and currents are a danger at the shoreline, but wide flooding is unlikely.</productDefinition>
      </segment>
    </bulletinSegments>
    <preliminarySeismicInformation>
      <magnitude type="Mwp">8.4</magnitude>
      <originTime>2026-11-16T19:42:10Z</originTime>
      <OTimeZone>HST</OTimeZone>
      <depth unit="kilometers">24</depth>
      <geo:lat>51.05</geo:lat>
      <geo:long>-178.2</geo:long>
      <locationName>85 miles SW of Adak, Alaska</locationName>
    </preliminarySeismicInformation>
    <actions><nextActions>The next message will follow within 120 minutes.</nextActions></actions>
    <validTime unit="minutes">120</validTime>
    <tsunamiBulletinBody><![CDATA[
WEAK51 PAAQ 162035
TSUAK1

EXERCISE... TSUNAMI MESSAGE 2
2035 UTC 2026-11-16

Exercise: a tsunami warning is in effect for the Aleutian Islands
from Unalaska to Attu.

* Leave beaches, harbors and low ground now. Move uphill or inland, on
  foot if roads are blocked.
* If you cannot get away, climb to the fourth floor or higher of a
  strong building.
* Stay there until local officials say that you can return.

Exercise: a tsunami advisory is in effect for the Alaska Peninsula
and the Pribilof Islands.

* Get out of the water, and keep off beaches, jetties and docks.
* Do not go to the shore to look at the waves.

Magnitude 8.4, 85 miles SW of Adak, Alaska.

The next message will follow within 120 minutes.

$$
]]></tsunamiBulletinBody>
    <testMessage>true</testMessage>
    <tsunamiRecorded>true</tsunamiRecorded>
  </TWCBulletin>
  <tsunamiInformation>
    <site id="1">
      <location>
        <siteName>Adak, Alaska</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>1</siteSegmentID>
        <geo:lat>51.86</geo:lat>
        <geo:long>-176.63</geo:long>
        <siteLocalTimeZone>HST</siteLocalTimeZone>
      </location>
      <observedArrivalTime>2026-11-16T20:11:00Z</observedArrivalTime>
      <predictedArrivalTime>2026-11-16T20:09:00Z</predictedArrivalTime>
      <observedPosAmplitude unit="meters">1.7</observedPosAmplitude>
      <predictedPosAmplitude unit="meters">1.2-2.0</predictedPosAmplitude>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9461380</tideStationURL></tideStation>
    </site>
    <site id="2">
      <location>
        <siteName>Atka, Alaska</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>1</siteSegmentID>
        <geo:lat>52.23</geo:lat>
        <geo:long>-174.17</geo:long>
        <siteLocalTimeZone>HST</siteLocalTimeZone>
      </location>
      <observedArrivalTime>2026-11-16T20:29:00Z</observedArrivalTime>
      <predictedArrivalTime>2026-11-16T20:26:00Z</predictedArrivalTime>
      <observedPosAmplitude unit="meters">0.82</observedPosAmplitude>
      <predictedPosAmplitude unit="meters">0.9</predictedPosAmplitude>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9461710</tideStationURL></tideStation>
    </site>
    <site id="3">
      <location>
        <siteName>Shemya, Alaska</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>1</siteSegmentID>
        <geo:lat>52.73</geo:lat>
        <geo:long>174.1</geo:long>
        <siteLocalTimeZone>HST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-16T20:40:00Z</predictedArrivalTime>
      <predictedPosAmplitude unit="meters">0.7</predictedPosAmplitude>
    </site>
    <site id="4">
      <location>
        <siteName>Nikolski, Alaska</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>1</siteSegmentID>
        <geo:lat>52.94</geo:lat>
        <geo:long>-168.87</geo:long>
        <siteLocalTimeZone>AKST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-16T20:48:00Z</predictedArrivalTime>
      <predictedPosAmplitude unit="meters">0.8</predictedPosAmplitude>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9462450</tideStationURL></tideStation>
    </site>
    <site id="5">
      <location>
        <siteName>Unalaska, Alaska</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>1</siteSegmentID>
        <geo:lat>53.88</geo:lat>
        <geo:long>-166.54</geo:long>
        <siteLocalTimeZone>AKST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-16T21:23:00Z</predictedArrivalTime>
      <predictedPosAmplitude unit="meters">0.4</predictedPosAmplitude>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9462620</tideStationURL></tideStation>
    </site>
    <site id="6">
      <location>
        <siteName>Sand Point, Alaska</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>2</siteSegmentID>
        <geo:lat>55.33</geo:lat>
        <geo:long>-160.5</geo:long>
        <siteLocalTimeZone>AKST</siteLocalTimeZone>
      </location>
      <predictedArrivalTime>2026-11-16T22:14:00Z</predictedArrivalTime>
      <predictedPosAmplitude unit="meters">0.3</predictedPosAmplitude>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9459450</tideStationURL></tideStation>
    </site>
  </tsunamiInformation>
</tsunamiEvent>
