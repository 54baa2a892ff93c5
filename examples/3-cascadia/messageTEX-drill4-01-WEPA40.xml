<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented for an exercise. No such earthquake happened. -->
<tsunamiEvent xmlns:geo="http://www.w3.org/2003/01/geo/wgs84_pos#">
  <TWCBulletin>
    <TWCEventID>drill4</TWCEventID>
    <WMOID source="PHEB">WEPA40</WMOID>
    <WMOCenterID>PHEB</WMOCenterID>
    <WMODateTimeGroup>191741</WMODateTimeGroup>
    <AWIPSID>TSUPAC</AWIPSID>
    <bulletinNumber>1</bulletinNumber>
    <bulletinName>Tsunami Message Number 1</bulletinName>
    <bulletinIssueTime>2026-11-19T17:41:09Z</bulletinIssueTime>
    <bulletinSegments>
      <segment id="1">
        <headline>Exercise: waves of 0.3 to 1 meters above the tide are possible on some coasts of Mexico, French Polynesia and Kiribati.</headline>
        <segmentCategory>0.3-1 meters</segmentCategory>
        <zone id="1"><zoneLocation>MEXICO</zoneLocation></zone>
        <zone id="2"><zoneLocation>FRENCH POLYNESIA</zoneLocation></zone>
        <zone id="3"><zoneLocation>KIRIBATI</zoneLocation></zone>
      </segment>
    </bulletinSegments>
    <productData><recommendedActionsFull>National authorities decide what their own coasts should do.</recommendedActionsFull></productData>
    <preliminarySeismicInformation>
      <magnitude type="Mwp">8.3</magnitude>
      <originTime>2026-11-19T17:08:22Z</originTime>
      <depth unit="kilometers">14</depth>
      <geo:lat>41.35</geo:lat>
      <geo:long>-125.15</geo:long>
      <locationName>OFF THE COAST OF NORTHERN CALIFORNIA</locationName>
    </preliminarySeismicInformation>
    <actions><nextActions>The next message will follow within 60 minutes.</nextActions></actions>
    <validTime unit="minutes">60</validTime>
    <tsunamiBulletinBody><![CDATA[
WEPA40 PHEB 191741
TSUPAC

EXERCISE... TSUNAMI MESSAGE 1
1741 UTC 2026-11-19

Exercise: waves of 0.3 to 1 meters above the tide are possible on
some coasts of Mexico, French Polynesia and Kiribati.

National authorities decide what their own coasts should do.

Magnitude 8.3, OFF THE COAST OF NORTHERN CALIFORNIA.

The next message will follow within 60 minutes.

$$
]]></tsunamiBulletinBody>
    <testMessage>true</testMessage>
    <tsunamiRecorded>false</tsunamiRecorded>
  </TWCBulletin>
  <tsunamiInformation>
    <site id="1">
      <location>
        <siteName>ENSENADA</siteName>
        <siteCountry>MEXICO</siteCountry>
        <siteSegmentID>1</siteSegmentID>
        <geo:lat>31.85</geo:lat>
        <geo:long>-116.62</geo:long>
      </location>
      <predictedArrivalTime>2026-11-19T19:39:00Z</predictedArrivalTime>
    </site>
    <site id="2">
      <location>
        <siteName>CABO SAN LUCAS</siteName>
        <siteCountry>MEXICO</siteCountry>
        <siteSegmentID>1</siteSegmentID>
        <geo:lat>22.88</geo:lat>
        <geo:long>-109.91</geo:long>
      </location>
      <predictedArrivalTime>2026-11-19T21:10:00Z</predictedArrivalTime>
    </site>
    <site id="3">
      <location>
        <siteName>KIRITIMATI</siteName>
        <siteCountry>KIRIBATI</siteCountry>
        <siteSegmentID>1</siteSegmentID>
        <geo:lat>1.98</geo:lat>
        <geo:long>-157.47</geo:long>
      </location>
      <predictedArrivalTime>2026-11-20T00:35:00Z</predictedArrivalTime>
    </site>
    <site id="4">
      <location>
        <siteName>NUKU HIVA</siteName>
        <siteCountry>FRENCH POLYNESIA</siteCountry>
        <siteSegmentID>1</siteSegmentID>
        <geo:lat>-8.92</geo:lat>
        <geo:long>-140.1</geo:long>
      </location>
      <predictedArrivalTime>2026-11-20T01:14:00Z</predictedArrivalTime>
    </site>
  </tsunamiInformation>
</tsunamiEvent>
