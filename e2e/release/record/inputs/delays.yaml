lateStarts: { percent: 100, meanMin: 30 }
