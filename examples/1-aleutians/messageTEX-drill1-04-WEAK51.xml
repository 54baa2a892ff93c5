<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented for an exercise. No such earthquake happened. -->
<tsunamiEvent xmlns:geo="http://www.w3.org/2003/01/geo/wgs84_pos#">
  <TWCBulletin>
    <TWCEventID>drill1</TWCEventID>
    <WMOID source="PAAQ">WEAK51</WMOID>
    <WMOCenterID>PAAQ</WMOCenterID>
    <WMODateTimeGroup>170120</WMODateTimeGroup>
    <AWIPSID>TSUAK1</AWIPSID>
    <bulletinNumber>4</bulletinNumber>
    <bulletinName>Tsunami Message Number 4</bulletinName>
    <bulletinIssueTime>2026-11-17T01:20:12Z</bulletinIssueTime>
    <bulletinSegments>
      <segment id="1">
        <headline>Exercise: the tsunami advisory is cancelled for the Aleutian Islands from Unalaska to Attu.</headline>
        <segmentCategory>Cancellation</segmentCategory>
        <NWSPublicZones>AKZ785-787-791-170220-</NWSPublicZones>
        <VTECCode>/T.CAN.PAAQ.TS.Y.0001.000000T0000Z-000000T0000Z/</VTECCode>
        <regionName>The Aleutian Islands from Unalaska to Attu</regionName>
        <segmentText><![CDATA[
* Wait for local officials before going back to evacuated areas.
* Expect unusual currents in harbors for the rest of the day.
]]></segmentText>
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
    <actions><nextActions>No more messages are planned for this exercise event.</nextActions></actions>
    <validTime unit="minutes">60</validTime>
    <tsunamiBulletinBody><![CDATA[
WEAK51 PAAQ 170120
TSUAK1

EXERCISE... TSUNAMI MESSAGE 4
0120 UTC 2026-11-17

Exercise: the tsunami advisory is cancelled for the Aleutian Islands
from Unalaska to Attu.

* Wait for local officials before going back to evacuated areas.
* Expect unusual currents in harbors for the rest of the day.

Magnitude 8.4, 85 miles SW of Adak, Alaska.

No more messages are planned for this exercise event.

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
      <observedArrivalTime>2026-11-16T20:43:00Z</observedArrivalTime>
      <predictedArrivalTime>2026-11-16T20:40:00Z</predictedArrivalTime>
      <observedPosAmplitude unit="meters">0.55</observedPosAmplitude>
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
      <observedArrivalTime>2026-11-16T20:52:00Z</observedArrivalTime>
      <predictedArrivalTime>2026-11-16T20:48:00Z</predictedArrivalTime>
      <observedPosAmplitude unit="meters">0.94</observedPosAmplitude>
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
      <observedArrivalTime>2026-11-16T21:30:00Z</observedArrivalTime>
      <predictedArrivalTime>2026-11-16T21:23:00Z</predictedArrivalTime>
      <observedPosAmplitude unit="meters">0.31</observedPosAmplitude>
      <predictedPosAmplitude unit="meters">0.4</predictedPosAmplitude>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9462620</tideStationURL></tideStation>
    </site>
    <site id="6">
      <location>
        <siteName>Sand Point, Alaska</siteName>
        <siteCountry>United States</siteCountry>
        <siteSegmentID>0</siteSegmentID>
        <geo:lat>55.33</geo:lat>
        <geo:long>-160.5</geo:long>
        <siteLocalTimeZone>AKST</siteLocalTimeZone>
      </location>
      <observedArrivalTime>2026-11-16T22:22:00Z</observedArrivalTime>
      <predictedArrivalTime>2026-11-16T22:14:00Z</predictedArrivalTime>
      <observedPosAmplitude unit="meters">0.18</observedPosAmplitude>
      <predictedPosAmplitude unit="meters">0.3</predictedPosAmplitude>
      <tideStation><tideStationURL>https://tidesandcurrents.noaa.gov/stationhome.html?id=9459450</tideStationURL></tideStation>
    </site>
  </tsunamiInformation>
</tsunamiEvent>
