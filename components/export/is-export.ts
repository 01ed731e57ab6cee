/** The name of the `<meta>` that marks an exported page. Its content is the version of the export's layout. */
export const EXPORT_MARK = 'tidemark-export';

/** Whether this page came from static files, with no server of ours to ask for the next one. */
export const isExport = (): boolean => document.querySelector(`meta[name=${EXPORT_MARK}]`) !== null;
