export * from './access/rights';
export * from './api';
export * from './codes';
export * from './facts';
export * from './field';
export * from './refusal';
export * from './state';
