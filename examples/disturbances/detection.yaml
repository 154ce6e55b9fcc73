# For `gwanje rehearse --disturbances`: every five minutes, a track circuit under or beside a moving train misleads.
detectionFaults: { everyMin: 5 }
