# A bad day, for `gwanje rehearse --disturbances`. It suits any territory, and each seed makes another day of it.
lateStarts: { percent: 30, meanMin: 5 }
longStops: { percent: 5, meanMin: 2 }
